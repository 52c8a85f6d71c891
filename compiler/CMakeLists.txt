panelc_layer(compiler
  USES core assets fonts backends runtime
  NEEDS dep::json dep::qrencode dep::xxhash
  HOT optimize
  COLD . description firmware output place result verify widgets)

file(GLOB_RECURSE runtime CONFIGURE_DEPENDS ../runtime/*.h)
panelc_embed(panelc_compiler output_resources
  ${runtime} output/names/taken_names.txt output/preview/preview.css output/preview/preview.js
  output/preview/play.js)
