#include "compiler/description/sections/gettext/plural_rule.h"

#include "core/text/strings.h"

namespace panelc {
namespace {

// Several times the longest real rule. It also bounds the recursion.
constexpr size_t kLongestRule = 1000;

struct Operator {
  std::string_view sign;
  int precedence;
  uint64_t (*apply)(uint64_t, uint64_t);
};

// A sign stands before any that it starts with.
constexpr Operator kOperators[] = {
    {"||", 1, [](uint64_t a, uint64_t b) -> uint64_t { return a || b; }},
    {"&&", 2, [](uint64_t a, uint64_t b) -> uint64_t { return a && b; }},
    {"==", 3, [](uint64_t a, uint64_t b) -> uint64_t { return a == b; }},
    {"!=", 3, [](uint64_t a, uint64_t b) -> uint64_t { return a != b; }},
    {"<=", 4, [](uint64_t a, uint64_t b) -> uint64_t { return a <= b; }},
    {">=", 4, [](uint64_t a, uint64_t b) -> uint64_t { return a >= b; }},
    {"<", 4, [](uint64_t a, uint64_t b) -> uint64_t { return a < b; }},
    {">", 4, [](uint64_t a, uint64_t b) -> uint64_t { return a > b; }},
    {"+", 5, [](uint64_t a, uint64_t b) -> uint64_t { return a + b; }},
    {"-", 5, [](uint64_t a, uint64_t b) -> uint64_t { return a - b; }},
    {"*", 6, [](uint64_t a, uint64_t b) -> uint64_t { return a * b; }},
    {"/", 6, [](uint64_t a, uint64_t b) -> uint64_t { return b == 0 ? 0 : a / b; }},
    {"%", 6, [](uint64_t a, uint64_t b) -> uint64_t { return b == 0 ? 0 : a % b; }}};

class RuleReader {
 public:
  RuleReader(std::string_view text, uint64_t count) : rest_(trim(text)), count_(count) {}

  std::optional<uint64_t> read() {
    const uint64_t value = choice();
    if (!is_good_ || !rest_.empty()) return std::nullopt;
    return value;
  }

 private:
  bool take(std::string_view sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_ = trim(rest_.substr(sign.size()));
    return true;
  }

  void expect(std::string_view sign) { is_good_ = take(sign) && is_good_; }

  uint64_t choice() {
    const uint64_t condition = operations(1);
    if (!take("?")) return condition;
    const uint64_t if_so = choice();
    expect(":");
    const uint64_t if_not = choice();
    return condition ? if_so : if_not;
  }

  const Operator* take_operator(int least_precedence) {
    for (const Operator& known : kOperators) {
      if (known.precedence >= least_precedence && take(known.sign)) return &known;
    }
    return nullptr;
  }

  uint64_t operations(int least_precedence) {
    uint64_t value = operand();
    while (const Operator* const next = take_operator(least_precedence)) {
      value = next->apply(value, operations(next->precedence + 1));
    }
    return value;
  }

  uint64_t operand() {
    if (take("n")) return count_;
    if (take("!")) return !operand();
    if (take("(")) {
      const uint64_t value = choice();
      expect(")");
      return value;
    }
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    const std::optional<int64_t> number = parse_integer(digits);
    is_good_ = take(digits) && number && is_good_;
    return static_cast<uint64_t>(number.value_or(0));
  }

  std::string_view rest_;
  uint64_t count_;
  bool is_good_ = true;
};

}  // namespace

std::optional<uint64_t> plural_form(std::string_view expression, uint64_t count) {
  if (expression.size() > kLongestRule) return std::nullopt;
  return RuleReader(expression, count).read();
}

}  // namespace panelc
