#include "compiler/scene/builder/nesting.h"

#include "compiler/scene/compose/choice.h"

namespace panelc {
namespace {

class Nester {
 public:
  Nester(Scene& scene, Size dots) : scene_(scene), dots_(dots), placed_(std::move(scene.widgets)) {}

  void run() {
    scene_.widgets.clear();
    while (next_ < placed_.size()) add_with_contents();
  }

 private:
  /// The widgets within a widget's options follow it, in order.
  void add_with_contents() {
    const int old_index = static_cast<int>(next_);
    const int index = count_of(scene_.widgets);
    new_indexes_.push_back(index);
    Widget& widget = scene_.widgets.emplace_back(std::move(placed_[next_++]));
    if (widget.looks_index) widget.looks_index = new_indexes_[*widget.looks_index];
    if (widget.within) {
      widget.within->widget = new_indexes_[widget.within->widget];
      widget.marks_beneath = scene_.widgets[widget.within->widget].marks_beneath;
    }
    for (int variant = 0, count = widget.variants.count(); variant < count; ++variant) {
      if (is_next_in({old_index, variant})) add_contents({old_index, variant}, {index, variant});
    }
  }

  bool is_next_in(const Option& option) const {
    return next_ < placed_.size() && placed_[next_].within == option;
  }

  void add_contents(const Option& as_placed, const Option& option) {
    const auto own_marks = [&]() -> Marks& {
      return scene_.widgets[option.widget].variants.all[option.variant].marks;
    };
    const Marks all = own_marks();
    own_marks().resize(placed_[next_].marks_beneath);
    std::vector<Rect> beneath;
    while (is_next_in(as_placed)) {
      const int first = placed_[next_].marks_beneath;
      beneath.push_back(placed_[next_].area);
      add_with_contents();
      Marks raised;
      for (int i = first; i < (is_next_in(as_placed) ? placed_[next_].marks_beneath : count_of(all)); ++i) {
        const Rect extent = laid_out_extent(all[i], scene_.size, dots_);
        const bool lies_over =
            std::ranges::any_of(beneath, [&](const Rect& area) { return area.overlaps(extent); });
        (lies_over ? raised : own_marks()).push_back(all[i]);
        if (lies_over) beneath.push_back(extent);
      }
      if (!raised.empty()) add_rest(option, std::move(raised));
    }
  }

  void add_rest(const Option& option, Marks marks) {
    const Widget& owner = scene_.widgets[option.widget];
    Widget rest{owner.name, owner.where, owner.area, owner.code};
    rest.variants.all.push_back({std::move(marks)});
    rest.paints_only_variants = true;
    rest.item = owner.item;
    rest.marks_beneath = owner.marks_beneath;
    rest.within = option;
    rest.is_rest_of_option = true;
    scene_.widgets.push_back(std::move(rest));
  }

  Scene& scene_;
  Size dots_;
  std::vector<Widget> placed_;
  size_t next_ = 0;
  std::vector<int> new_indexes_;
};

}  // namespace

void number_copies(std::vector<Widget>& widgets, const std::vector<int>& repeats, Diagnostics& diagnostics) {
  std::map<std::pair<std::string, bool>, std::vector<size_t>> by_name;
  for (size_t i = 0; i < widgets.size(); ++i) {
    if (repeats[i] > 0) by_name[{widgets[i].name, widgets[i].is_looks()}].push_back(i);
  }
  for (const auto& entry : by_name) {
    const std::vector<size_t>& copies = entry.second;
    if (copies.size() == 1 && repeats[copies[0]] > 1) continue;
    if (const Widget& first = widgets[copies[0]];
        count_of(copies) < repeats[copies[0]] && !first.is_looks()) {
      diagnostics.error(
          first.where,
          fmt::format(
              "'{}' is in only {} of {} copies, so its indexes would not be theirs; keep it in each, or put "
              "${{index}} in its name",
              first.name, copies.size(), repeats[copies[0]]));
    }
    for (int copy = 0; copy < count_of(copies); ++copy) widgets[copies[copy]].copy = copy;
  }
}

void raise_marks_over_nested(Scene& scene, Size dots) {
  Nester(scene, dots).run();
}

}  // namespace panelc
