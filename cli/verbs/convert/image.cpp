#include "assets/picture.h"
#include "assets/stb.h"
#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/converting.h"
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
  const std::optional<Device> device =
      arguments.flag("device") ? std::optional(arguments.device()) : std::nullopt;
  if (device && device->cells)
    throw UsageError("{} shows characters, not pictures; use an 'icon' in a description", device->name);
  PictureOptions options = arguments.with_keys(read_picture_options);
  if (!options.format && device) options.format = device->format();
  if (!options.format)
    options.format = options.from             ? options.from
                     : kind == FileKind::kPng ? std::optional(PixelFormat::kRgb888)
                                              : std::nullopt;
  if (!options.format)
    throw UsageError("--format is missing; give it, as in --format rgb565, or give --device");
  if (arguments.flag("bit_order")) {
    options.order.reverse_bits = (to_lower(arguments.text("bit_order")) == "msb") ==
                                 (options.from.value_or(*options.format) == PixelFormat::kMonoPages);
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
    return fmt::format("rows from the top left{}{}",
                       format != PixelFormat::kRgb565 ? ""
                       : order.low_byte_first         ? ", low byte first"
                                                      : ", high byte first",
                       order.blue_first ? ", blue first" : "");
  }
  return fmt::format(
      "{}, 1 = {}",
      format == PixelFormat::kMono
          ? fmt::format("rows padded to bytes, {} bit leftmost", order.reverse_bits ? "low" : "top")
          : fmt::format("a byte for each column of 8, bit {} on top", order.reverse_bits ? 7 : 0),
      order.dark_ink ? "dark" : "light");
}

void convert(Conversion& job, const PictureOptions& options, FileKind kind, const std::string& recipe) {
  const Location where = location_of(job.input);
  const std::vector<Frame> frames = load_picture(read_file(job.input), options, where, job.diagnostics);
  const Size size = frames[0].pixels.size();
  const PixelFormat format = *options.format;
  Image sheet(kind == FileKind::kPng ? Size{size.width, size.height * count_of(frames)} : Size{});
  Bytes packed;
  for (int i = 0; i < count_of(frames); ++i) {
    const Image flat = flatten(frames[i].pixels, Image(size), format, options);
    if (frames.size() == 1) warn_if_vanished(frames[i].pixels, flat, where, job.diagnostics);
    kind == FileKind::kPng ? sheet.paste(flat, {0, i * size.height})
                           : append(packed, pack(flat, format, options.order));
  }
  const std::string what =
      fmt::format("{}{} {}", frames.size() > 1 ? counted(count_of(frames), "frame") + " of " : "",
                  to_string(size), name_of(format, kPixelFormats));
  job.summary = fmt::format("{}: {}, {}", job.output.utf8(), what,
                            counted(static_cast<int64_t>(packed_size(size, format) * frames.size()), "byte"));
  if (kind != FileKind::kHeader) {
    job.content = kind == FileKind::kPng ? encode_png(sheet) : std::move(packed);
    return;
  }
  DataHeader header{job.symbol,
                    {fmt::format("{}: {}.", what, describe_layout(options)),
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
  job.content = to_bytes(to_c(header));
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
    const Path file = into_folder
                          ? output / (Path(input).stem().utf8() + (kind == FileKind::kBinary   ? ".bin"
                                                                   : kind == FileKind::kHeader ? ".h"
                                                                                               : ".png"))
                          : output;
    refuse_overwriting(input, file);
    jobs.push_back({input, file, symbol_for(arguments, input, file)});
    const auto [first, is_new] =
        taken.emplace(kind == FileKind::kHeader ? to_upper(jobs.back().symbol) : file.utf8(), input);
    if (!is_new)
      throw InputError("{} and {} would both be called {}; rename one", first->second, input,
                       kind == FileKind::kHeader ? jobs.back().symbol : file.utf8());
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
  deliver(std::move(files));
  for (const Conversion& job : jobs) say(job.summary);
  return 0;
}

Options image_flags() {
  return Options{{"output", "FILE", "a file, a folder for several, or - for standard output"},
                 {"device", "NAME", "take its format, and shrink to its size"}} +
         output_options() + picture_option_specs();
}

}  // namespace

constinit const Verb kImageVerb{.name = "image",
                                .summary = "convert pictures to a display's pixel format",
                                .usage = "FILE... -o OUT.bin|.h|.png --format FORMAT [OPTIONS]",
                                .example = "logo.png -o logo.h --format rgb565 --size 160x128",
                                .fewest_operands = 1,
                                .most_operands = INT32_MAX,
                                .options = image_flags,
                                .run = image};

}  // namespace panelc
