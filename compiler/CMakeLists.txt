set(search optimize/budget.cpp optimize/fill_cover.cpp optimize/guillotine.cpp optimize/palette.cpp
           optimize/sketcher.cpp optimize/tile_search.cpp)

panelc_layer(compiler
  SOURCES description/description.cpp description/eeprom.cpp description/expand.cpp description/item_kinds.cpp
          description/item_reader.cpp description/names.cpp description/splash.cpp
          description/translations.cpp
          scene/layout.cpp scene/library.cpp scene/paint_items.cpp scene/paint_parts.cpp scene/qr_code.cpp
          scene/scene_builder.cpp scene/surface.cpp scene/text_layout.cpp
          ${search} optimize/cache.cpp optimize/optimizer.cpp optimize/stroke_order.cpp
          lower/cell_painter.cpp lower/font_plan.cpp lower/layers.cpp lower/memory_plan.cpp
          lower/pixel_painter.cpp lower/resolve.cpp lower/screen_budget.cpp
          lower/shared_pictures.cpp lower/target.cpp
          runtime/bytecode.cpp runtime/host_run.cpp runtime/part_data.cpp
          output/c_draft.cpp output/c_header.cpp output/c_parts.cpp
          output/change.cpp output/outputs.cpp output/preview_page.cpp output/report.cpp
          placement.cpp project.cpp self_check.cpp
  USES core assets fonts backends
  NEEDS dep::json dep::qrencode dep::xxhash)
set_source_files_properties(${search} optimize/optimizer.cpp lower/layers.cpp scene/surface.cpp
  PROPERTIES COMPILE_OPTIONS "${PANELC_HOT_LOOPS}")

panelc_embed(panelc_compiler output_resources
  runtime/c/panelc.h runtime/c/streams.h runtime/c/parts.h runtime/c/arduino.h
  output/preview.css output/preview.js output/panelc.schema.json)
