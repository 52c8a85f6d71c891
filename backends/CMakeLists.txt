panelc_layer(backends
  SOURCES assembler.cpp builtin_font.cpp bundle.cpp catalogue.cpp character_lcd.cpp command.cpp device.cpp
          families.cpp settings.cpp simulator.cpp unit_field.cpp write_order.cpp virtual_host.cpp
          digole/assembler.cpp digole/builtin_fonts.cpp digole/canvas.cpp digole/character_module.cpp
          digole/commands.cpp digole/decoder.cpp digole/emitter.cpp digole/family.cpp
          digole/graphic_module.cpp digole/module.cpp digole/programmer.cpp digole/test_card.cpp
          lumex/commands.cpp lumex/emitter.cpp lumex/family.cpp lumex/simulator.cpp
          sgd_a/commands.cpp sgd_a/emitter.cpp sgd_a/family.cpp sgd_a/simulator.cpp
          ssd1331/commands.cpp ssd1331/emitter.cpp ssd1331/family.cpp ssd1331/simulator.cpp
          web4robot/commands.cpp web4robot/emitter.cpp web4robot/family.cpp web4robot/simulator.cpp
  USES core assets fonts
  NEEDS dep::zlib)

file(GLOB models CONFIGURE_DEPENDS devices/*.yaml)
panelc_embed(panelc_backends model_files ${models})
panelc_embed(panelc_backends family_files
  digole/digole.yaml lumex/lumex.yaml sgd_a/sgd-a.yaml ssd1331/ssd1331.yaml web4robot/web4robot.yaml)
panelc_embed(panelc_backends digole_font_files digole/builtin_fonts.txt)
