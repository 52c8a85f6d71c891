// panelc image: pictures as packed pixels, a C header, or a PNG of what the display would show. Either all
// are written or, if one fails, none.

#include "assets/lvgl_image.h"
#include "assets/picture.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/convert/image_file.h"
#include "cli/verbs/shared/converting.h"
#include "core/base/mapped_file.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

constexpr Named<ImageLibrary> kImageLibraries[] = {{"lvgl", ImageLibrary::kLvgl},
                                                   {"xbm", ImageLibrary::kXbm}};

struct Conversion {
  Path input;
  Path output;
  std::string symbol;
  Bytes content;
  std::string summary;
  Diagnostics diagnostics;
};

ImageLibrary read_image_library(Arguments& arguments, const Path& output) {
  const auto library = arguments.get("for", [](const Value& value) { return value.choice(kImageLibraries); });
  if (!is_xbm_file(output)) return library.value_or(ImageLibrary::kNone);
  if (library == ImageLibrary::kLvgl)
    throw UsageError("an LVGL image is no .xbm; end the output's name in .h");
  const bool has_format = arguments.flag("format") || arguments.flag("device") || arguments.flag("from");
  return library.value_or(has_format ? ImageLibrary::kNone : ImageLibrary::kXbm);
}

FileKind image_file_kind(Arguments& arguments, const Path& output, ImageLibrary library) {
  const bool is_source = library == ImageLibrary::kLvgl ? is_c_file(output) : is_xbm_file(output);
  // The libraries' forms are mostly wanted as C, so that is what comes where no extension says otherwise.
  const bool means_c = library != ImageLibrary::kNone && (is_source || !output.has_extension());
  return means_c && !arguments.flag("type") ? FileKind::kHeader : kind_of(arguments, output);
}

/// A library has its own packing, and only some formats.
void suit_library(PictureOptions& options, const Arguments& arguments, const std::optional<Device>& device,
                  ImageLibrary library) {
  const std::string_view name = name_of(library, kImageLibraries);
  for (const std::string_view key : {"byte_order", "bit_order", "channel_order", "transparent"}) {
    const bool describes_input = options.from && key != "transparent";
    if (!arguments.flag(key) || describes_input) continue;
    throw UsageError("--for {} has its own packing; remove --{}", name, long_flag(key));
  }
  const bool is_xbm = library == ImageLibrary::kXbm;
  const bool wants_mono = is_xbm || (device && is_mono(device->format()));
  options.format = options.format.value_or(wants_mono ? PixelFormat::kMono : PixelFormat::kRgb565);
  if (is_xbm ? options.format != PixelFormat::kMono : !lvgl_takes(*options.format)) {
    throw UsageError("--for {} has no format {}; use {}", name, name_of(*options.format, kPixelFormats),
                     is_xbm ? "mono" : "rgb565, rgb888 or mono");
  }
  if (is_xbm && !device) options.background = options.background.value_or(kWhite);
}

/// What the device implies gives way to what the flags say.
ImageRequest read_image_request(Arguments& arguments, const Path& output) {
  ImageRequest request{read_image_library(arguments, output)};
  request.kind = image_file_kind(arguments, output, request.library);
  request.recipe = arguments.recipe();
  std::optional<Device> device;
  if (arguments.flag("device")) device = arguments.device();
  if (device && device->cells) {
    throw UsageError("{} shows characters, not pictures; use an 'icon' in a description", device->name);
  }
  PictureOptions& options = request.options;
  options = arguments.with_keys(read_picture_options);
  if (request.library != ImageLibrary::kNone) suit_library(options, arguments, device, request.library);
  if (!options.format && device) options.format = device->format();
  if (!options.format) options.format = options.from;
  if (!options.format && request.kind == FileKind::kPng) options.format = PixelFormat::kRgb888;
  if (!options.format) {
    throw UsageError("--format is missing; give it, as in --format rgb565, or give --device");
  }
  if (arguments.flag("bit_order")) {
    // Rows start with the top bit unless they are reversed, and pages with the low bit.
    const bool wants_top_bit_first = to_lower(arguments.text("bit_order")) == "msb";
    const bool has_top_bit_first = options.from.value_or(*options.format) != PixelFormat::kMonoPages;
    options.order.reverse_bits = wants_top_bit_first != has_top_bit_first;
  }
  request.keeps_alpha =
      request.library == ImageLibrary::kLvgl && !is_mono(*options.format) && !options.background;
  if (device) {
    options.max_size = device->size;
    options.order.dark_ink = device->dark_ink;
    options.background = options.background.value_or(device->paper());
  }
  request.order = options.order;
  if (request.library == ImageLibrary::kXbm) {
    request.order = {.reverse_bits = true, .dark_ink = !device || device->dark_ink};
  }
  return request;
}

/// The frames in the format's colours, over their background unless they keep their transparency.
std::vector<Image> reduce_frames(const std::vector<Frame>& frames, const ImageRequest& request,
                                 const Location& where, Diagnostics& diagnostics) {
  std::vector<Image> reduced;
  Diagnostics vanished;
  bool any_shows = request.keeps_alpha;
  for (const Frame& frame : frames) {
    const auto reduce = [&](const RgbaImage& pixels) {
      return flatten(pixels, Image(pixels.size()), *request.options.format, request.options);
    };
    const auto without_alpha = [](Rgba pixel) { return Rgba::opaque(pixel.rgb()); };
    const Image& flat = reduced.emplace_back(request.keeps_alpha ? reduce(frame.pixels.map(without_alpha))
                                                                 : reduce(frame.pixels));
    warn_if_vanished(frame.pixels, flat, where, vanished);
    any_shows = any_shows || std::ranges::adjacent_find(flat, std::not_equal_to()) != flat.end();
  }
  // Single frames of an animation may well be empty.
  if (!any_shows) diagnostics.add_all(vanished);
  return reduced;
}

void convert(Conversion& job, const ImageRequest& request) {
  const Location where = location_of(job.input);
  const MappedFile content(job.input);
  PictureFile file{content.bytes(), job.input};
  ReducedPicture picture{job.input, job.output, job.symbol,
                         load_picture(file, request.options, job.diagnostics)};
  if (std::ranges::all_of(picture.frames, is_blank, &Frame::pixels)) {
    job.diagnostics.warn(where, "blank", "the picture is wholly transparent; check the file and any 'crop'");
  }
  picture.colors = reduce_frames(picture.frames, request, where, job.diagnostics);
  ImageFile written = write_image(picture, request);
  job.content = std::move(written.content);
  job.summary = job.output.utf8() + ": " + written.summary;
}

std::vector<Conversion> plan(const Arguments& arguments, const Path& output, FileKind kind) {
  const bool several = arguments.operands().size() > 1;
  const bool into_folder = several || !output.has_filename() || entry_kind(output) == EntryKind::kFolder;
  if (several && (arguments.flag("name") || output == "-" ||
                  (output.has_extension() && entry_kind(output) != EntryKind::kFolder))) {
    throw UsageError(
        "several pictures go into a folder, each under its own name; write as in: -o out/ --type h");
  }
  std::vector<Conversion> jobs;
  std::map<std::string, std::string> taken;
  for (const std::string& input : arguments.operands()) {
    const Path file = into_folder ? output / (Path(input).stem().utf8() + extension_of(kind)) : output;
    refuse_overwriting(input, file);
    jobs.push_back({input, file, symbol_for(arguments, input, file)});
    // Headers clash by their macros, which are in upper case.
    const std::string name = kind == FileKind::kHeader ? jobs.back().symbol : file.utf8();
    const auto [first, is_new] = taken.emplace(kind == FileKind::kHeader ? to_upper(name) : name, input);
    if (!is_new) {
      throw InputError("{} and {} would both be called {}; rename one", first->second, input, name);
    }
  }
  return jobs;
}

int image(Arguments& arguments) {
  const Path output = arguments.required("output");
  const ImageRequest request = read_image_request(arguments, output);
  const FileKind kind = request.kind;
  std::vector<Conversion> jobs = plan(arguments, output, kind);
  parallel_for(count_of(jobs), [&](int index) {
    Conversion& job = jobs[index];
    job.diagnostics.attempt(location_of(job.input), [&] { convert(job, request); });
  });
  Diagnostics diagnostics;
  std::vector<OutputFile> files;
  for (Conversion& job : jobs) {
    diagnostics.add_all(job.diagnostics);
    files.push_back({job.output, std::move(job.content)});
  }
  diagnostics.throw_if_failed();
  report(diagnostics.all());
  deliver_converted(std::move(files), kind);
  for (const Conversion& job : jobs) say(job.summary);
  return 0;
}

Options image_flags() {
  return Options{{"output", "FILE", "a file, a folder for several, or - for standard output"},
                 {"for", "LIBRARY",
                  "lvgl, or xbm (as u8g2, Adafruit GFX and TFT_eSPI draw it); by default a plain array"},
                 device_option("take its format, and shrink to its size")} +
         output_options() + picture_option_specs();
}

}  // namespace

Verb image_verb() {
  return {.name = "image",
          .summary = "convert pictures to a display's pixel format",
          .usage = "FILE... -o OUT.bin|.h|.png --format FORMAT [OPTIONS]",
          .example = "logo.png -o logo.h --format rgb565 --size 160x128",
          .fewest_operands = 1,
          .most_operands = INT32_MAX,
          .options = image_flags(),
          .run = image};
}

}  // namespace panelc
