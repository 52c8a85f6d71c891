#include "compiler/output/preview/play.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "compiler/output/preview/base64.h"
#include "compiler/verify/player.h"

namespace panelc {
namespace {

constexpr size_t kMostPlayedCalls = 10'000;

constexpr Named<Control::Gesture> kGestures[] = {{"", Control::kNone},
                                                 {"right", Control::kDragRight},
                                                 {"up", Control::kDragUp},
                                                 {"press", Control::kPress}};

std::string number_inputs(const Control& control) {
  const auto scaled = [&](int32_t steps) {
    return fmt::format("{:.{}f}", steps / std::pow(10, control.decimals), control.decimals);
  };
  const std::string range = fmt::format(R"(step="{}" value="{}")", scaled(1), scaled(control.example.number));
  // The box takes any number, to show what becomes of one that does not fit.
  return fmt::format(R"(<input type="number" {0}><input type="range" min="{1}" max="{2}" {0} tabindex="-1">)",
                     range, scaled(control.min), scaled(control.max));
}

std::string choice_input(const Control& control) {
  std::string html = "<select>";
  for (int index = 0; index < count_of(control.labels); ++index) {
    html +=
        fmt::format(R"(<option value="{}"{}>{}</option>)", index,
                    index == control.example.number ? " selected" : "", escape_html(control.labels[index]));
  }
  return html + "</select>";
}

std::string inputs_html(const Control& control) {
  const std::string text = escape_html(control.example.text);
  switch (control.kind) {
    case Control::kNumber: return number_inputs(control);
    case Control::kChoice: return choice_input(control);
    case Control::kAction: return R"(<input type="button" value="Call">)";
    case Control::kText: return fmt::format(R"(<input type="text" value="{}">)", text);
    default:
      return fmt::format(R"(<input type="number" min="0" value="{}"><textarea rows="4">{}</textarea>)",
                         control.example.number, text);
  }
}

const BuiltScreen& played_screen(const Project& project, const nlohmann::json& request) {
  const auto name = request.at("screen").get<std::string>();
  const auto language = request.at("language").get<std::string>();
  for (const BuiltScreen& screen : project.screens) {
    if (screen.name == name && screen.language == language) return screen;
  }
  throw InputError("the description no longer has this screen; reload the page");
}

nlohmann::json play_calls(const Project& project, const nlohmann::json& request) {
  const BuiltScreen& screen = played_screen(project, request);
  const nlohmann::json& calls = request.at("calls");
  if (calls.size() > kMostPlayedCalls) throw InputError("there are too many calls; start again");
  const std::vector<ScreenControl> controls = controls_of(project, screen);
  Player player(project, screen);
  player.show_examples();
  std::string cost;
  for (const nlohmann::json& call : calls) {
    const auto name = call.at("name").get<std::string>();
    const auto control = std::ranges::find(controls, name, &ScreenControl::name);
    if (control == controls.end()) continue;
    const double number = std::clamp<double>(call.at("number").get<double>(), INT32_MIN, INT32_MAX);
    const Stream stream =
        player.call(*control, {static_cast<int32_t>(number), call.at("text").get<std::string>()});
    cost = fmt::format("{}: {} in {}", name, counted(count_of(sent_bytes(stream)), "byte"),
                       format_duration(player.play(stream)));
  }
  return {{"pixels", base64(encode_change(screen.preview.unpacked(), player.picture()))}, {"cost", cost}};
}

}  // namespace

std::string controls_html(const Project& project, const BuiltScreen& screen) {
  std::string html;
  const Size size = screen.scene->size;
  for (const ScreenControl& each : controls_of(project, screen)) {
    const Control& control = each.control;
    const Rect area = each.built ? each.built->source->area : Rect{};
    const auto across = [&](int pixels) { return 1.0 * pixels / size.width; };
    const auto down = [&](int pixels) { return 1.0 * pixels / size.height; };
    html += fmt::format(R"(<label data-name="{0}" data-decimals="{1}" data-history="{2}" data-gesture="{3}" )"
                        R"(data-area="{4:.4f} {5:.4f} {6:.4f} {7:.4f}"><code>{0}</code>{8}</label>)"
                        "\n",
                        escape_html(each.name), control.decimals, control.history,
                        name_of(control.gesture, kGestures), across(area.x), down(area.y), across(area.width),
                        down(area.height), inputs_html(control));
  }
  if (html.empty()) return html;
  return fmt::format(
      R"(<form class="controls" data-screen="{}" data-language="{}" autocomplete="off" hidden>)"
      "\n{}<output></output><button type=\"button\">Start again</button>\n</form>\n",
      escape_html(screen.name), escape_html(screen.language), html);
}

std::string answer_play(const Project& project, std::string_view request) {
  try {
    return play_calls(project, nlohmann::json::parse(request)).dump();
  } catch (const nlohmann::json::exception&) {
    throw InputError("this is not a request of the preview page; reload it");
  }
}

}  // namespace panelc
