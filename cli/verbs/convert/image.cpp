// panelc image: pictures as packed pixels, a C header, or a PNG of what the display would show. Either all
// are written or, if one fails, none.

#include "assets/picture.h"
#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/converting.h"
#include "core/base/mapped_file.h"
#include "core/base/parallel.h"
#include "core/text/c_source.h"

namespace panelc {
namespace {

struct Conversion {
  Path input;
  Path output;
  std::string symbol;
  Bytes content;
  std::string summary;
  Diagnostics diagnostics;
};

/// What the device implies gives way to what the flags say.
PictureOptions read_options(Arguments& arguments, FileKind kind) {
  std::optional<Device> device;
  if (arguments.flag("device")) device = arguments.device();
  if (device && device->cells) {
    throw UsageError("{} shows characters, not pictures; use an 'icon' in a description", device->name);
  }
  PictureOptions options = arguments.with_keys(read_picture_options);
  if (!options.format && device) options.format = device->format();
  if (!options.format) options.format = options.from;
  if (!options.format && kind == FileKind::kPng) options.format = PixelFormat::kRgb888;
  if (!options.format) {
    throw UsageError("--format is missing; give it, as in --format rgb565, or give --device");
  }
  if (arguments.flag("bit_order")) {
    // Rows start with the top bit unless they are reversed, and pages with the low bit.
    const bool wants_top_bit_first = to_lower(arguments.text("bit_order")) == "msb";
    const bool has_top_bit_first = options.from.value_or(*options.format) != PixelFormat::kMonoPages;
    options.order.reverse_bits = wants_top_bit_first != has_top_bit_first;
  }
  if (device) {
    options.max_size = device->size;
    options.order.dark_ink = device->dark_ink;
    options.background = options.background.value_or(device->paper());
  }
  return options;
}

std::string describe_layout(const PictureOptions& options) {
  const PackOrder& order = options.order;
  const PixelFormat format = *options.format;
  if (!is_mono(format)) {
    std::string text = "rows from the top left";
    if (format == PixelFormat::kRgb565) {
      text += order.low_byte_first ? ", low byte first" : ", high byte first";
    }
    if (order.blue_first) text += ", blue first";
    return text;
  }
  const char* const ink = order.dark_ink ? "dark" : "light";
  if (format == PixelFormat::kMono) {
    return fmt::format("rows padded to bytes, {} bit leftmost, 1 = {}", order.reverse_bits ? "low" : "top",
                       ink);
  }
  return fmt::format("a byte for each column of 8, bit {} on top, 1 = {}", order.reverse_bits ? 7 : 0, ink);
}

/// "3 frames of 16x16 rgb565"
std::string describe_frames(const std::vector<Frame>& frames, PixelFormat format) {
  const std::string one =
      fmt::format("{} {}", to_string(frames[0].pixels.size()), name_of(format, kPixelFormats));
  return frames.size() > 1 ? counted(count_of(frames), "frame") + " of " + one : one;
}

std::string picture_header(const Conversion& job, const std::vector<Frame>& frames, const Bytes& packed,
                           const PictureOptions& options, const std::string& recipe) {
  const Size size = frames[0].pixels.size();
  DataHeader header{
      job.symbol,
      {fmt::format("{}: {}.", describe_frames(frames, *options.format), describe_layout(options)),
       "Made with: panelc image " + job.input.filename().utf8() + recipe},
      {{"WIDTH", size.width}, {"HEIGHT", size.height}},
      packed};
  if (options.frame == PictureOptions::kAllFrames) {
    header.constants.insert(header.constants.end(), {{"FRAMES", count_of(frames)},
                                                     {"FRAME_SIZE", count_of(packed) / count_of(frames)}});
    std::vector<std::string> delays;
    for (const Frame& frame : frames) delays.push_back(std::to_string(frame.delay.count() / 1000));
    header.lists.emplace_back("DELAYS_MS", join(delays, ", "));
  }
  return to_c(header);
}

void convert(Conversion& job, const PictureOptions& options, FileKind kind, const std::string& recipe) {
  const Location where = location_of(job.input);
  const MappedFile content(job.input);
  PictureFile file{content.bytes(), job.input};
  const std::vector<Frame> frames = load_picture(file, options, job.diagnostics);
  if (std::ranges::all_of(frames, is_blank, &Frame::pixels)) {
    job.diagnostics.warn(where, "blank", "the picture is wholly transparent; check the file and any 'crop'");
  }
  const Size size = frames[0].pixels.size();
  const PixelFormat format = *options.format;
  Image sheet(kind == FileKind::kPng ? Size{size.width, size.height * count_of(frames)} : Size{});
  Bytes packed;
  Diagnostics vanished;
  bool any_shows = false;
  for (int i = 0; i < count_of(frames); ++i) {
    const Image flat = flatten(frames[i].pixels, Image(size), format, options);
    warn_if_vanished(frames[i].pixels, flat, where, vanished);
    any_shows = any_shows || std::ranges::adjacent_find(flat, std::not_equal_to()) != flat.end();
    if (kind == FileKind::kPng) {
      sheet.paste(flat, {0, i * size.height});
    } else if (i == 0) {
      packed = pack(flat, format, options.order);
    } else {
      append(packed, pack(flat, format, options.order));
    }
  }
  // Single frames of an animation may well be empty.
  if (!any_shows) job.diagnostics.add_all(vanished);
  job.summary = fmt::format("{}: {}, {}", job.output.utf8(), describe_frames(frames, format),
                            counted(static_cast<int64_t>(packed_size(size, format) * frames.size()), "byte"));
  switch (kind) {
    case FileKind::kBinary: job.content = std::move(packed); break;
    case FileKind::kHeader:
      job.content = to_bytes(picture_header(job, frames, packed, options, recipe));
      break;
    case FileKind::kPng: job.content = encode_png(sheet); break;
  }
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
  const FileKind kind = kind_of(arguments, output);
  const PictureOptions options = read_options(arguments, kind);
  std::vector<Conversion> jobs = plan(arguments, output, kind);
  parallel_for(count_of(jobs), [&](int index) {
    Conversion& job = jobs[index];
    job.diagnostics.attempt(location_of(job.input), [&] { convert(job, options, kind, arguments.recipe()); });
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
