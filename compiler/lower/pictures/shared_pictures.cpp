#include "compiler/lower/pictures/shared_pictures.h"

#include <map>

namespace panelc {
namespace {

// In bytes. It trades the memory that sharing saves against what a picture gains from being flattened with
// all around it, and against the further commands that run the screen in pieces.
constexpr int kWorthSharing = 512;

/// No commands, after which an emitter assumes nothing: so what follows is the same on every screen.
Op seam() {
  return op::Raw{};
}

bool is_seam(const Op& op) {
  const auto* const raw = std::get_if<op::Raw>(&op);
  return raw && raw->commands.empty();
}

std::optional<DisplayList> ops_on_its_own(const mark::Picture& picture, Size panel,
                                          const LoweringContext& context) {
  PaintProblem problem{Image(panel), Grid<Need>(panel, Need::kKeep), picture.format};
  for_each_point(picture.pixels.bounds(), [&](int x, int y) {
    if (!picture.covered.at(x, y)) return;
    problem.wanted.at(picture.origin.x + x, picture.origin.y + y) = picture.pixels.at(x, y);
    problem.needs.at(picture.origin.x + x, picture.origin.y + y) = Need::kPaint;
  });
  return context.paint(std::move(problem));
}

}  // namespace

void share_pictures(const std::vector<Scene*>& scenes, const LoweringContext& context) {
  std::map<std::string, std::vector<mark::Picture*>> uses;
  for (Scene* const scene : scenes) {
    for (Mark& mark : scene->marks) {
      auto* const picture = std::get_if<mark::Picture>(&mark.content);
      if (!picture || picture->ops || picture->text ||
          packed_size(picture->pixels.size(), picture->format) < kWorthSharing) {
        continue;
      }
      const ContentKey key =
          ContentKey()
              .add(picture->pixels)
              .add(ByteView(picture->covered.row(0), static_cast<size_t>(picture->covered.size().area())))
              .add(fmt::format("{} {} {}", picture->origin.x, picture->origin.y,
                               static_cast<int>(picture->format)));
      uses[key.digest()].push_back(picture);
    }
  }
  for (const auto& [key, pictures] : uses) {
    if (pictures.size() < 2) continue;
    std::optional<DisplayList> ops = ops_on_its_own(*pictures[0], scenes[0]->size, context);
    if (!ops || context.bytes(*ops) < kWorthSharing) continue;
    ops->insert(ops->begin(), seam());
    ops->push_back(seam());
    for (mark::Picture* const picture : pictures) picture->ops = ops;
  }
}

void stop_sharing(Marks& marks) {
  for (Mark& mark : marks) {
    auto* const picture = std::get_if<mark::Picture>(&mark.content);
    if (picture && picture->ops && !picture->ops->empty() && is_seam(picture->ops->front())) {
      picture->ops.reset();
    }
  }
}

std::vector<DisplayList> cut_at_seams(DisplayList list) {
  std::vector<DisplayList> pieces(1);
  for (Op& op : list) {
    if (!is_seam(op)) {
      pieces.back().push_back(std::move(op));
    } else if (!pieces.back().empty()) {
      pieces.emplace_back();
    }
  }
  if (pieces.size() > 1 && pieces.back().empty()) pieces.pop_back();
  return pieces;
}

}  // namespace panelc
