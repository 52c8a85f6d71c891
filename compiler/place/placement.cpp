#include "compiler/place/placement.h"

#include "compiler/lower/shared_pictures.h"
#include "core/base/parallel.h"

namespace panelc {
namespace {

const part::Field* unit_text(const Part& part) {
  const auto* const field = std::get_if<part::Field>(&part.content);
  return field && !field->keys.pattern.empty() ? field : nullptr;
}

/// The marks that seem to take most room, by what each covers.
std::string list_large_marks(const Scene& scene) {
  std::vector<std::pair<int, std::string>> sizes;
  for (const Mark& mark : scene.marks) {
    const Rect area = bounds_of(mark, scene.size);
    const auto* const picture = std::get_if<mark::Picture>(&mark.content);
    const auto* const text = std::get_if<mark::Text>(&mark.content);
    const auto* const shape = std::get_if<mark::Shape>(&mark.content);
    const int bytes = picture ? static_cast<int>(packed_size(area.size(), picture->format))
                      : text  ? 10 + count_of(text->text)
                      : shape ? 6 * count_of(shape->parts)
                              : 0;
    sizes.emplace_back(bytes, fmt::format("{} of {} at {}",
                                          picture ? "picture"
                                          : text  ? "text"
                                                  : "shape",
                                          to_string(area.size()), to_string(mark.where)));
  }
  std::ranges::stable_sort(sizes, std::greater(), &std::pair<int, std::string>::first);
  std::string list = "Before optimising, its largest items take:";
  for (size_t i = 0; i < std::min<size_t>(sizes.size(), 8); ++i)
    list += fmt::format("\n  {:7} bytes  {}", sizes[i].first, sizes[i].second);
  return list;
}

}  // namespace

int unit_text_reserve(const Scene& scene) {
  // Font, mode, colour, position and the text's own framing.
  constexpr int kCommandBytes = 24;
  int bytes = 0;
  for (const Part& part : scene.parts)
    bytes += unit_text(part) ? kCommandBytes + unit_text(part)->keys.max : 0;
  return bytes;
}

void Placer::add(BuiltScreen& screen, const Screen& source, const Painter& painter, bool is_splash) {
  const std::string label =
      screen.language.empty() ? screen.name : fmt::format("{} ({})", screen.name, screen.language);
  jobs_.push_back({&screen.show, &screen.plain, label, &source, [&, this](const LoweringContext& target) {
                     std::vector<Commands> sets;
                     for (const DisplayList& piece : cut_at_seams(painter.screen(target)))
                       sets.push_back(target.translate(piece));
                     Commands& last = sets.back();
                     if (!source.transition.empty())
                       backend_.emitter().add_transition(last, source.transition, source.transition_step);
                     last.insert(last.end(), screen.scene->effects.begin(), screen.scene->effects.end());
                     return sets;
                   }});
  for (BuiltPart& built : screen.parts) {
    const Part& part = *built.source;
    const auto* const variants = std::get_if<part::Variants>(&part.content);
    built.variants.resize(variants ? variants->marks.size() : 0);
    for (int index = 0; index < count_of(built.variants); ++index) {
      jobs_.push_back({&built.variants[index], nullptr,
                       fmt::format("{}: {} {}", label, part.name,
                                   variants->animated ? std::to_string(index) : variants->labels[index]),
                       &source, [&painter, &part, index](const LoweringContext& target) {
                         const DisplayList list = painter.variant(part, index, target);
                         return std::vector<Commands>{list.empty()
                                                          ? std::get<part::Variants>(part.content).scroll
                                                          : target.translate(list)};
                       }});
    }
  }
  if (!is_splash) return;
  splash_ = &screen;
  splash_painter_ = &painter;
  splash_where_ = source.where;
}

Stream Placer::Job::live(const LoweringContext& target) const {
  Commands all;
  for (Commands& set : sets(target)) std::ranges::move(set, std::back_inserter(all));
  return target.assemble(all);
}

void Placer::run(Diagnostics& diagnostics) {
  if (splash_ && memory_.storage().start_screen)
    diagnostics.attempt(splash_where_, [&] { place_start_screen(); });
  parallel_for(count_of(jobs_), [&](int index) { prepare_stored(jobs_[index]); });

  std::vector<Job*> order;
  for (Job& job : jobs_) order.push_back(&job);
  std::ranges::stable_sort(order, {}, [](const Job* job) {
    return job->source->store == true ? 0 : INT32_MAX - job->stored_bytes;
  });
  for (Job* const job : order) job->found.attempt(job->source->where, [&] { place(*job); });

  parallel_for(count_of(jobs_), [&](int index) {
    Job& job = jobs_[index];
    job.found.attempt(job.source->where, [&] {
      if (!job.clip->address && job.found.error_count() == 0) job.clip->stream = job.live(live_);
    });
    // The plain way is only a figure to compare with, so it does not matter if there is none.
    if (job.plain) Diagnostics().attempt({}, [&] { *job.plain = job.live(live_.plain()); });
  });
  for (const Job& job : jobs_) diagnostics.add_all(job.found);
}

void Placer::prepare_stored(Job& job) const {
  if (job.source->store == false || job.clip->address || !memory_.storage().screens) return;
  // What cannot be stored is simply sent, unless the description insists.
  Diagnostics ignored;
  (job.source->store == true ? job.found : ignored).attempt(job.source->where, [&] {
    job.stored_commands = job.sets(target(Dialect::kStored));
    std::vector<Bytes> stored;
    for (const Commands& set : job.stored_commands)
      stored.push_back(backend_.assembler().store(set, Dialect::kStored));
    job.stored = std::move(stored);
    for (const Bytes& set : job.stored) job.stored_bytes += count_of(set);
  });
}

void Placer::place(Job& job) {
  const bool insists = job.source->store == true && job.plain;
  if (insists && !memory_.storage().screens) {
    job.found.warn(
        job.source->where, "not-stored",
        fmt::format("{} cannot store screens, so the firmware sends this one", backend_.device().name));
  }
  // Below this, the command that runs a stored set is hardly shorter than the set.
  constexpr int kWorthStoring = 24;
  if (job.stored.empty() || (!insists && job.stored_bytes < kWorthStoring)) return;
  const std::vector<int> addresses = memory_.place_screen(job.label, job.stored);
  if (!addresses.empty()) {
    *job.clip = {{}, addresses[0], job.stored_bytes, {addresses.begin() + 1, addresses.end()}};
    for (size_t i = 0; i < addresses.size(); ++i)
      append(job.clip->stream, backend_.programmer().run_stored(addresses[i], job.stored_commands[i]));
  } else if (job.source->store == true) {
    throw InputError(
        "'{}' takes {} bytes, and the module has no such room left; remove 'store: true', shrink the "
        "pictures, or give "
        "the screen 'max_bytes'.\n{}",
        job.label, job.stored_bytes, memory_.describe(memory_.storage().screens->memory));
  }
}

void Placer::place_start_screen() {
  const Storage& storage = memory_.storage();
  const Area& room = *storage.start_screen;
  const LoweringContext start = target(Dialect::kStartScreen);
  const Scene& scene = *splash_->scene;
  Bytes bytes;
  DisplayList list;
  if (storage.start_screen_form == Storage::StartScreenForm::kPicture) {
    if (unit_text_reserve(scene) > 0 || std::ranges::any_of(opening_marks(scene), builtin_text)) {
      throw InputError(
          "this firmware keeps its start screen as a bitmap, which cannot hold per-unit text or the module's "
          "own fonts; remove them");
    }
    const Image picture = splash_painter_->picture(std::vector<int>(scene.parts.size()), {});
    bytes = backend_.programmer().pack_start_screen(rotated(picture, backend_.settings().quarter_turns));
  } else {
    list = splash_painter_->screen(start);
    bytes = with_unit_texts(list, start);
  }
  if (count_of(bytes) > room.size) {
    throw InputError("the start screen takes {} bytes, and {} has room for {}; simplify it{}.\n{}",
                     bytes.size(), backend_.device().name, room.size,
                     live_.goal() == Goal::kNone ? ", or let the optimiser fit it" : "",
                     list_large_marks(scene));
  }
  memory_.add({room.memory, room.address, bytes, Role::kStartScreen, splash_->name});
  splash_->show.stored_bytes = count_of(bytes);
  const bool may_store = std::ranges::find(jobs_, &splash_->show, &Job::clip)->source->store != false;
  if (storage.start_screen_runs && may_store) {
    splash_->show = {backend_.programmer().run_stored(room.address, start.translate(list)), room.address,
                     count_of(bytes)};
  }
}

/// Each text's place is found by storing the screen with two different fillings and seeing where they differ.
Bytes Placer::with_unit_texts(DisplayList list, const LoweringContext& target) {
  const auto store = [&] {
    return backend_.assembler().store(target.translate(list), Dialect::kStartScreen);
  };
  const Area& room = *memory_.storage().start_screen;
  const bool cells = backend_.device().cells;
  std::vector<size_t> places;
  for (const Part& part : splash_->scene->parts) {
    const part::Field* const field = unit_text(part);
    if (!field) continue;
    const ModuleFont* const font = fonts_.find(field->font);
    if ((!cells && (!font || font->live_only)) || field->keys.lettering.align != Align::kStart) {
      throw InputError(part.where,
                       "per-unit text is aligned left, in a font that the start screen can use; remove "
                       "'align', or use fewer fonts");
    }
    UnitSlot unit{room.memory, 0, std::min(field->keys.max, field->room), UnitSlot::kScreenText,
                  field->keys.pattern};
    unit.padding = cells ? ' ' : 0;
    unit.room = field->room;
    for (const char32_t character : field->characters) {
      const uint8_t code = cells ? static_cast<const CellPainter*>(splash_painter_)->code_of(character)
                                 : font->codes.at(character);
      unit.characters[character] = {code, field->font->glyphs().at(character).advance};
    }
    places.push_back(list.size());
    list.emplace_back(op::Text{cells ? 0 : font->id,
                               field->pen - Point{0, cells},
                               Bytes(unit.size, 'A'),
                               {field->color, backend_.settings().format}});
    unit_fields_.push_back(std::move(unit));
  }
  const Bytes filled = store();
  Bytes blank = filled;
  for (size_t i = 0; i < places.size(); ++i) {
    uint8_t& first = std::get<op::Text>(list[places[i]]).codes[0];
    first = 'B';
    const Bytes marked = store();
    const auto offset = static_cast<int>(std::ranges::mismatch(filled, marked).in1 - filled.begin());
    first = 'A';
    unit_fields_[i].address = room.address + offset;
    std::fill_n(blank.begin() + offset, unit_fields_[i].size, unit_fields_[i].padding);
  }
  return blank;
}

}  // namespace panelc
