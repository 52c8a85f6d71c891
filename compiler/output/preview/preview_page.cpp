// The page is plain HTML with the pictures in it. Its script only adds the slider and the animations, and
// reads what it needs from attributes, so no text of the user's ever stands in a script.
#include "assets/stb.h"
#include "compiler/output/outputs.h"
#include "compiler/output/preview/base64.h"
#include "compiler/output/preview/play.h"
#include "fonts/specimen.h"

namespace panelc {
namespace {

std::string changes_html(std::string_view kind, const std::string& name, const std::vector<Change>& changes) {
  std::string html = fmt::format(R"(<template class="{}" data-name="{}">)", kind, escape_html(name));
  for (const Change& change : changes) {
    html += fmt::format(R"(<i data-ms="{}" data-pixels="{}">{}</i>)", change.delay.count() / 1000,
                        base64(change.pixels), escape_html(change.label));
  }
  return html + "</template>\n";
}

std::string figures_html(const Project& project, const BuiltScreen& screen) {
  std::string html = fmt::format("<b>{}</b> in {}", counted(count_of(sent_bytes(screen.show.stream)), "byte"),
                                 format_duration(screen.draw_time));
  if (screen.show.stored_bytes > 0) html += fmt::format(" · {} stored", screen.show.stored_bytes);
  html += fmt::format(" · plain {} in {}", sent_bytes(screen.plain).size(),
                      format_duration(project.backend->time_of(screen.plain)));
  if (screen.smooth_bytes) html += fmt::format(" · {:+} bytes for smooth edges", *screen.smooth_bytes);
  if (const auto psnr = screen.psnr()) {
    html += fmt::format(" · <em>fitted to a budget, {:.1f} dB</em>", *psnr);
  }
  if (screen.has_approximate_text()) html += " · <em>the module's own glyphs are approximate</em>";
  return html;
}

std::string_view ink_class(const Device& device) {
  if (!is_mono(device.format())) return "";
  return device.dark_ink ? " dark-ink" : " mono";
}

std::string screen_html(const Project& project, const BuiltScreen& screen, ByteView png) {
  const Device& device = project.bundle.device;
  const Size size = screen.preview.size();
  // About how wide the panel is drawn, in CSS pixels. An LED sign is a long strip.
  const int drawn_width = device.look == Look::kLed ? 780 : 500;
  const int scale = std::clamp(drawn_width / size.width, 2, 8);
  const std::string title = escape_html(screen.name);
  std::string html = fmt::format(
      "<figure class=\"screen\">\n<h3>{0}{1}</h3>\n<div class=\"bezel {2}{3}{10}\" "
      "style=\"--scale:{4}px\"><div "
      "class=\"glass\" "
      "data-paper=\"{5}\" style=\"width:{6}px;height:{7}px\"><img alt=\"{0}\" "
      "src=\"data:image/png;base64,{8}\"></div></div>\n"
      "<figcaption>{9}</figcaption>\n",
      title,
      screen.language.empty() ? ""
                              : fmt::format(" <span class=\"tag\">{}</span>", escape_html(screen.language)),
      name_of(device.look, kLooks), ink_class(device), scale, to_string(device.paper()), size.width * scale,
      size.height * scale, base64(png), figures_html(project, screen), device.round ? " round" : "");
  html += changes_html("steps", "", screen.steps);
  for (const Movie& movie : screen.movies) html += changes_html("movie", movie.widget, movie.changes);
  return html + controls_html(project, screen) + "</figure>\n";
}

std::string memory_html(const Memory& memory, const Bundle& bundle) {
  std::string bar;
  std::string rows;
  int used = 0;
  for (const Region& region : bundle.regions) {
    if (region.memory != memory.name) continue;
    used += count_of(region.bytes);
    const auto percent = [&](int bytes) { return 100.0 * bytes / memory.size; };
    bar +=
        fmt::format(R"(<i class="role{}" style="left:{:.3f}%;width:{:.3f}%"></i>)",
                    static_cast<int>(region.role), percent(region.address), percent(count_of(region.bytes)));
    rows += fmt::format("<tr><td>0x{:06X}<td>{}<td><i class=\"role{}\"></i>{}<td>{}\n", region.address,
                        region.bytes.size(), static_cast<int>(region.role), name_of(region.role, kRoles),
                        escape_html(region.label));
  }
  return fmt::format("<h3>{}: {} of {} bytes</h3>\n<div class=\"map\">{}</div>\n<table>{}</table>\n",
                     memory.name, used, memory.size, bar, rows);
}

std::string fonts_html(const Project& project) {
  std::string html;
  for (const SceneFont& font : project.library->fonts()) {
    if (!font.typeface || font.glyphs().empty()) continue;
    const StoredFont* const stored = find_named(project.fonts, font.name);
    const Image sheet = draw_specimen(stored ? stored->subset.glyphs : font.glyphs());
    html += fmt::format(
        "<h3>{} <span class=\"tag\">{}</span></h3>\n<p>{}</p>\n<img class=\"sheet\" alt=\"\" width=\"{}\" "
        "src=\"data:image/png;base64,{}\">\n",
        escape_html(font.name), escape_html(font.typeface->info().name),
        stored ? fmt::format("{} in {} bytes, in the module",
                             counted(count_of(stored->subset.glyphs), "glyph"), stored->subset.u8g.size())
               : counted(count_of(font.glyphs()), "glyph") + ", drawn as pictures",
        sheet.width() * 2, base64(encode_png(sheet)));
  }
  return html;
}

std::string notes_html(const Project& project) {
  std::string html;
  for (const Diagnostic& warning : project.warnings) {
    const Location& where = warning.location;
    html += fmt::format("<li><code>{}:{}</code> {} <span class=\"tag\">{}</span>\n",
                        escape_html(where.source ? Path(where.source->name).filename().utf8() : ""),
                        where.line, escape_html(warning.message), escape_html(warning.name));
  }
  return html.empty() ? html : "<ul class=\"warnings\">\n" + html + "</ul>\n";
}

std::string guesses_html(const Bundle& bundle) {
  std::string html;
  for (const std::string& name : bundle.guesses) {
    const Guess& guess = bundle.device.guess(name);
    html += fmt::format("<li><code>{}: {}</code> {}\n", escape_html(name), escape_html(guess.value),
                        escape_html(guess.about));
  }
  if (html.empty()) return html;
  return "<p>These outputs rest on guesses, which <code>panelc testcard</code> settles on a real "
         "module.</p>\n"
         "<ul>\n" +
         html + "</ul>\n";
}

std::string section(std::string_view title, const std::string& content) {
  return content.empty() ? "" : fmt::format("<section>\n<h2>{}</h2>\n{}</section>\n", title, content);
}

std::string page(const std::string& title, const std::string& body, bool follows) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
      "content=\"width=device-width\">\n"
      "<title>{}</title>\n<style>\n{}</style>\n<body{}>\n<pre id=\"errors\" "
      "hidden></pre>\n{}<script>\n{}{}</script>\n</html>\n",
      escape_html(title), resource("preview.css"), follows ? " data-follows" : "", body,
      resource("preview.js"), resource("play.js"));
}

}  // namespace

std::string preview_page(const Project& project, const std::vector<Bytes>& pngs, bool follows) {
  const Bundle& bundle = project.bundle;
  std::string screens;
  for (size_t i = 0; i < pngs.size(); ++i) screens += screen_html(project, project.screens[i], pngs[i]);
  std::string memories;
  for (const Memory& memory : project.backend->programmer().memories()) {
    memories += memory_html(memory, bundle);
  }

  std::string body = fmt::format(
      "<h1>{}</h1>\n<p>{}, {}; times are for {} at {} bit/s. Drawn by the simulator.</p>\n",
      escape_html(bundle.name), escape_html(bundle.device.name), to_string(bundle.device.size),
      to_upper(name_of(bundle.settings.link, kLinkKinds)), link_rate(bundle.device, bundle.settings));
  body += section("Warnings", notes_html(project)) + "<main>\n" + screens + "</main>\n";
  body += section("Memory", memories) + section("Fonts", fonts_html(project)) +
          section("Guesses", guesses_html(bundle));
  return page(bundle.name + " · panelc", body, follows);
}

std::string waiting_page() {
  return page("panelc", "<h1>Waiting for a good build</h1>\n", true);
}

std::string preview_status(const std::string& version, const std::string& errors,
                           const std::string& address) {
  return fmt::format("panelcStatus(\"{}\", \"{}\", \"{}\");\n", base64(as_bytes(version)),
                     base64(as_bytes(errors)), base64(as_bytes(address)));
}

}  // namespace panelc
