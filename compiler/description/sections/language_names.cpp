#include "compiler/description/sections/language_names.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/text/c_source.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// ISO 639-1, and the three-letter codes of those languages. "id" is left out, as it mostly heads identifiers.
constexpr std::string_view kLanguageCodes =
    "aa aar ab abk ae af afr ak aka alb am amh an ar ara arg arm as asm ast av ava ave ay aym az aze ba bak "
    "bam baq be bel ben bg bh bi bih bis bm bn bo bod bos br bre bs bul bur ca cat ce ceb ces ch cha che "
    "chi chu chv ckb cmn co cor cos cr cre cs cu cv cy cym cze da dan de deu dsb dut dv dz dzo ee el ell en "
    "eng eo epo es est et eu eus ewe fa fao fas ff fi fij fil fin fj fo fr fra fre fry ful fy ga gd geo ger "
    "gl gla gle glg glv gn gre grn gsw gu guj gv ha hat hau haw he heb her hi hin hmo ho hr hrv hsb ht hu "
    "hun hy hye hz ia ibo ice ido ie ig ii iii ik iku ile ina ind io ipk is isl it ita iu iw ja jav jpn jv "
    "ka kab kal kan kas kat kau kaz kg khm ki kik kin kir kj kk kl km kn ko kom kon kor kr ks ku kua kur kv "
    "kw ky la lao lat lav lb lg li lit ln lo lt ltz lu lub lug lv mac mah mal mao mar may mg mh mi mk mkd "
    "ml mlg mlt mn mon mr mri ms msa mt my mya na nau nav nb nbl nd nde ndo nds ne nep ng nl nld nn nno no "
    "nob nor nr nv ny nya oc oci oj oji om or ori orm os oss pa per pi pl pli pol por ps pt pus qu que rm "
    "rn ro roh ron ru rum rus rw sa sag san sc sd se sg si sin sk sl slk slo slv sm sme smo sn sna snd so "
    "som sot spa sq sqi sr srd srp ss ssw st su sv sw swa swe ta tah tam tat te tel tg tgk tgl th tha ti "
    "tib tir tk tl tlh tn to ton tr ts tsn tso tt tuk tur tw twi ty ug uig uk ukr ur urd uz uzb ve ven vi "
    "vie vo vol wa wel wln wo wol xh xho yi yid yo yor yue za zh zha zho zu zul";

// Codes of countries, which people use for their languages.
constexpr std::string_view kCountryCodes = "at au by chs cht cn cz dk gb ge gr hk il ir jp kz mx rs us ua vn";

constexpr std::string_view kEnglishNames =
    "abkhazian afar afrikaans akan albanian amharic arabic aragonese armenian assamese avaric avestan "
    "aymara azerbaijani bambara bashkir basque belarusian bengali bihari bislama bokmal bosnian brazilian "
    "breton bulgarian burmese cantonese catalan chamorro chechen chichewa chinese chuvash cornish corsican "
    "cree croatian czech danish divehi dutch dzongkha english esperanto estonian ewe faroese farsi fijian "
    "filipino finnish flemish french fulah gaelic galician ganda georgian german greek guarani gujarati "
    "haitian hausa hebrew herero hindi hiri hungarian icelandic ido igbo indonesian interlingua interlingue "
    "inuktitut inupiaq irish italian japanese javanese kalaallisut kannada kanuri kashmiri kazakh khmer "
    "kikuyu kinyarwanda kirghiz komi kongo korean kuanyama kurdish lao latin latvian limburgan lingala "
    "lithuanian luba-katanga luxembourgish macedonian malagasy malay malayalam maltese mandarin manx maori "
    "marathi marshallese mongolian nauru navajo ndebele ndonga nepali norwegian ojibwa oriya oromo ossetian "
    "pali panjabi persian polish portuguese punjabi pushto quechua romanian romansh rundi russian samoan "
    "sango sanskrit sardinian serbian shona sindhi sinhala slovak slovene slovenian somali sotho spanish "
    "sundanese swahili swati swedish tagalog tahitian tajik tamil tatar telugu thai tibetan tigrinya tonga "
    "tsonga tswana turkish turkmen twi uighur ukrainian urdu uzbek venda vietnamese walloon welsh wolof "
    "xhosa yiddish yoruba zhuang zulu";

// Their own and their neighbours' names for the languages, and words for the one that others come from.
constexpr std::string_view kOtherNames =
    "allemand anglais base cestina dansk default deutsch eesti englisch espanol francais franzoesisch "
    "franzosisch hrvatski ingles islenska italiano italienisch latviesu lietuviu magyar nederlands norsk "
    "original polski portugues romana slovencina slovenscina spanisch srpski suomi svenska turkce";

// Names in other scripts, and the codes that stand for them.
constexpr std::pair<std::string_view, std::string_view> kNamesInOwnScript[] = {
    {"Ελληνικά", "el"},      {"ελληνικά", "el"},      {"Русский", "ru"},   {"русский", "ru"},
    {"Українська", "uk"},    {"українська", "uk"},    {"Български", "bg"}, {"български", "bg"},
    {"简体中文", "zh_hans"}, {"繁體中文", "zh_hant"}, {"中文", "zh"},      {"日本語", "ja"},
    {"한국어", "ko"}};

// The languages whose direction, letter forms or line breaks differ from the usual, by their other names.
constexpr std::pair<std::string_view, std::string_view> kTagsByName[] = {
    {"ar", "arabic ara"},
    {"az", "azerbaijani aze"},
    {"bg", "bulgarian bul"},
    {"ca", "catalan cat"},
    {"dv", "divehi"},
    {"fa", "persian farsi fas per ir"},
    {"he", "hebrew heb iw il"},
    {"hi", "hindi hin"},
    {"ja", "japanese jpn jp"},
    {"ko", "korean kor"},
    {"ks", "kashmiri kas"},
    {"mk", "macedonian mac mkd"},
    {"mr", "marathi mar"},
    {"ne", "nepali nep"},
    {"nl", "dutch nederlands dut nld"},
    {"pl", "polish polski pol"},
    {"ps", "pushto pus"},
    {"ro", "romanian romana ron rum"},
    {"sd", "sindhi snd"},
    {"sr", "serbian srpski srp rs"},
    {"th", "thai tha"},
    {"tr", "turkish turkce tur"},
    {"ug", "uighur uig"},
    {"ur", "urdu urd"},
    {"yi", "yiddish yid"},
    {"zh", "chinese mandarin chi zho cmn cn chs"},
    {"zh-hant", "cht cantonese yue hk"}};

constexpr std::string_view kLanguagesFromRight = "ar ckb dv fa he ks ps sd ug ur yi";

constexpr std::string_view kRemarkWords =
    "anmerkung approved author bemerkung beschreibung category char character checked contexte contexto "
    "context ctx date desc descripcion description developer done example explanation file font group hint "
    "hinweis id identifier index info instruction key kommentar kontext len length limit location max "
    "maximum maxlen maxlength meaning module msgctxt msgid namespace new nr num number order owner page "
    "placeholder priority purpose ref reference remark remarque review reviewed row screen screenshot "
    "section size state status tag todo translator type updated usage used version where width";

// These may stand before a code, as in "text_de".
constexpr std::string_view kWordsBeforeCodes =
    "caption label lang language locale msg name str string text title "
    "translation txt value";

bool is_listed(std::string_view word, std::string_view list) {
  return std::ranges::count(split_words(list), word) > 0;
}

bool is_code(std::string_view word) {
  return is_listed(word, kLanguageCodes) || is_listed(word, kCountryCodes);
}

bool is_language_name(std::string_view word) {
  return is_listed(word, kEnglishNames) || is_listed(word, kOtherNames);
}

bool is_remark_word(std::string_view word) {
  if (word.starts_with("note") || word.starts_with("comment")) return true;
  return is_listed(word, kRemarkWords) ||
         (word.ends_with('s') && is_listed(word.substr(0, word.size() - 1), kRemarkWords));
}

/// In lower case, without accents, and with codes for names in other scripts.
std::string in_latin_letters(std::string heading) {
  for (const auto& [name, code] : kNamesInOwnScript) heading = replace_all(heading, name, code);
  std::u32string letters = decode_utf8(decompose_accents(heading));
  std::erase_if(letters, [](char32_t one) { return one >= U'\u0300' && one <= U'\u036F'; });
  return to_lower(encode_utf8(letters));
}

std::string with_spaces_between_words(std::string_view heading) {
  constexpr std::string_view kPunctuation = "_-.:/()[]#@";
  std::string spaced = in_latin_letters(std::string(heading));
  std::ranges::replace_if(
      spaced, [&](char c) { return kPunctuation.find(c) != std::string_view::npos; }, ' ');
  return spaced;
}

std::string_view tag_by_name(std::string_view word) {
  for (const auto& [tag, names] : kTagsByName) {
    if (is_listed(word, names)) return tag;
  }
  return {};
}

}  // namespace

std::string language_tag(std::string_view heading) {
  const std::string spaced = with_spaces_between_words(heading);
  std::vector<std::string_view> words = split_words(spaced);
  if (words.size() > 1 && is_listed(words[0], kWordsBeforeCodes)) words.erase(words.begin());
  if (words.empty()) return {};
  if (!is_code(words[0]) && words[0] != "id") {
    const auto name = std::ranges::find_if(words, is_language_name);
    return std::string(name == words.end() ? "" : tag_by_name(*name));
  }
  std::string tag(tag_by_name(words[0]).empty() ? words[0] : tag_by_name(words[0]));
  for (const std::string_view subtag : std::span(words).subspan(1)) tag += fmt::format("-{}", subtag);
  return tag;
}

bool is_read_from_right(std::string_view tag) {
  const std::vector<std::string_view> subtags = split(tag, '-');
  for (const std::string_view script : subtags) {
    if (is_listed(script, "arab hebr")) return true;
    if (is_listed(script, "latn cyrl deva")) return false;
  }
  return !subtags.empty() && is_listed(subtags[0], kLanguagesFromRight);
}

HeadingKind heading_kind(std::string_view heading) {
  const std::string spaced = with_spaces_between_words(heading);
  const std::vector<std::string_view> words = split_words(spaced);
  if (words.empty()) return HeadingKind::kRemarks;
  const bool is_indonesian = words == std::vector<std::string_view>{"id", "id"};
  if (is_indonesian) return HeadingKind::kLanguage;
  if (std::ranges::any_of(words, is_remark_word)) return HeadingKind::kRemarks;
  const bool has_prefix = words.size() > 1 && is_listed(words[0], kWordsBeforeCodes);
  const bool is_language = is_code(words[has_prefix ? 1 : 0]) || std::ranges::any_of(words, is_language_name);
  return is_language ? HeadingKind::kLanguage : HeadingKind::kUnknown;
}

std::string column_name(std::string_view heading) {
  std::string lower = to_lower(heading);
  const bool is_name = lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
  if (is_name || heading_kind(heading) != HeadingKind::kLanguage) return lower;
  return c_identifier(in_latin_letters(lower));
}

}  // namespace panelc
