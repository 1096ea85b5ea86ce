// A Value is any object of the language in two machine words: a tag and a payload.
//
// Machine numbers, names and commands sit in the payload. Everything else is a counted reference
// to a heap object. Values behave as copies: whoever wants to change an object calls edit(), which
// copies it first only if someone else can see it. Compiled code relies on this layout.
#pragma once

#include "rpl/Number/BigInt.h"
#include "rpl/Number/Memory.h"
#include "rpl/Number/Scalar.h"
#include "rpl/Object/Kind.h"

#include <bit>
#include <cassert>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <new>
#include <utility>

namespace rpl {

struct Command;
struct Symbol;

struct HeapObject {
  uint64_t references = 1;

  HeapObject() = default;
  HeapObject(const HeapObject &) = delete;
  HeapObject &operator=(const HeapObject &) = delete;
  virtual ~HeapObject() = default;

  // NOLINTNEXTLINE(misc-new-delete-overloads,cert-dcl54-cpp): the sized form below is its partner.
  static void *operator new(size_t bytes) {
    void *block = memory::allocate(bytes);
    if (block == nullptr) [[unlikely]]
      throw std::bad_alloc();
    return block;
  }
  static void operator delete(void *block, size_t bytes) { memory::release(block, bytes); }
};

template <typename T>
struct Boxed final : HeapObject {
  T contents;
  template <std::invocable Make>
  [[gnu::always_inline]] explicit Boxed(Make &make) : contents(make()) {}
};

/// The kinds whose heap object holds a T. A class declares them as its member `Kinds`.
template <typename T>
inline constexpr KindSet KindsOf{};
template <typename T>
  requires requires { T::Kinds; }
inline constexpr KindSet KindsOf<T> = T::Kinds;
template <>
inline constexpr KindSet KindsOf<BigInt> = Kind::BigInt;
template <>
inline constexpr KindSet KindsOf<Complex> = Kind::Complex;

template <typename T>
concept Boxable = !KindsOf<T>.empty();

class Value {
public:
  Value() = default;
  Value(const Value &other) : tag(other.tag), payload(other.payload) { retain(); }
  Value(Value &&other) noexcept : tag(std::exchange(other.tag, 0)), payload(other.payload) {}
  Value &operator=(Value other) & noexcept {
    std::swap(tag, other.tag);
    std::swap(payload, other.payload);
    return *this;
  }
  ~Value() {
    if (isHeap() && --object()->references == 0)
      destroy(object());
  }

  static Value integer(int64_t number) { return adopt(Kind::Int, static_cast<uint64_t>(number)); }
  /// An integer that fits a machine word is always an Int, never a BigInt.
  static Value integer(BigInt number);
  static Value real(double number) { return adopt(Kind::Real, std::bit_cast<uint64_t>(number)); }
  /// The payload is the mantissa; the sign and the exponent are in the tag.
  static Value extended(long double number) {
    uint64_t mantissa = 0;
    uint16_t top = 0;
    std::memcpy(&mantissa, &number, sizeof mantissa);
    std::memcpy(&top, reinterpret_cast<const char *>(&number) + sizeof mantissa, sizeof top);
    return adopt(static_cast<uint64_t>(Kind::Extended) | uint64_t{top} << ExtendedShift, mantissa);
  }
  /// For a language whose truth values are not numbers.
  static Value boolean(bool truth) { return adopt(Kind::Boolean, truth ? 1 : 0); }
  static Value binary(uint64_t bits) { return adopt(Kind::Binary, bits); }
  static Value name(Symbol &symbol) { return adopt(Kind::Name, std::bit_cast<uint64_t>(&symbol)); }
  /// A name that a list or a program pushes when it runs. It equals the plain name.
  static Value quotedName(Symbol &symbol) {
    return adopt(static_cast<uint64_t>(Kind::Name) | QuotedBit, std::bit_cast<uint64_t>(&symbol));
  }
  static Value command(const Command &command) {
    return adopt(Kind::Command, std::bit_cast<uint64_t>(&command));
  }
  template <Boxable T>
  static Value of(T contents) {
    return madeBy([&] { return std::move(contents); });
  }
  /// Makes the contents where they will stay. Moving what has just been written would stall.
  template <std::invocable Make, Boxable T = std::invoke_result_t<Make>>
  [[gnu::always_inline]] static Value madeBy(Make make) {
    memory::charge(sizeof(Boxed<T>));
    const auto *object = new Boxed<T>(make);
    Kind kind = KindsOf<T>.first();
    if constexpr (!KindsOf<T>.isSingle())
      kind = object->contents.kind();
    return adopt(kind, std::bit_cast<uint64_t>(static_cast<const HeapObject *>(object)));
  }

  [[nodiscard]] Kind kind() const { return kindOfTag(tag); }
  [[nodiscard]] bool is(Kind expected) const {
    return expected == Kind::Decimal ? isDecimalTag(tag) : static_cast<Kind>(tag) == expected;
  }
  [[nodiscard]] bool is(KindSet expected) const {
    return (expected.tagMask() >> (tag & 63) & 1) != 0;
  }
  [[nodiscard]] bool isDefined() const { return !is(Kind::Undefined); }
  [[nodiscard]] bool isHeap() const {
    return static_cast<int8_t>(tag) >= static_cast<int8_t>(FirstHeapKind);
  }
  [[nodiscard]] bool isQuoted() const { return is(Kind::Name) && (tag & QuotedBit) != 0; }
  [[nodiscard]] bool isShared() const { return isHeap() && object()->references > 1; }
  /// The same object, not merely an equal one.
  [[nodiscard]] bool isIdenticalTo(const Value &other) const {
    return tag == other.tag && payload == other.payload;
  }

  [[nodiscard]] int64_t asInt() const { return static_cast<int64_t>(payload); }
  [[nodiscard]] double asReal() const { return std::bit_cast<double>(payload); }
  [[nodiscard]] long double asExtended() const {
    return std::bit_cast<long double>(__uint128_t{tag >> ExtendedShift} << 64 | payload);
  }
  [[nodiscard]] bool asBoolean() const { return payload != 0; }
  [[nodiscard]] uint64_t asBinary() const { return payload; }
  [[nodiscard]] Symbol &asName() const { return *std::bit_cast<Symbol *>(payload); }
  [[nodiscard]] const Command &asCommand() const { return *std::bit_cast<Command *>(payload); }
  template <Boxable T>
  [[nodiscard]] const T &as() const {
    return shared<T>();
  }

  /// The contents for changing, copied first if another Value refers to them.
  template <Boxable T>
  T &edit() {
    if (isShared())
      *this = madeBy([&] { return T(as<T>()); });
    return shared<T>();
  }
  /// The contents for a change that every holder is meant to see, such as filling a cache.
  template <Boxable T>
  [[nodiscard]] T &shared() const {
    assert(is(KindsOf<T>));
    return static_cast<Boxed<T> *>(object())->contents;
  }

  // The two words, for the interpreter's fast paths and for compiled code.
  [[nodiscard]] uint64_t rawTag() const { return tag; }
  [[nodiscard]] uint64_t rawPayload() const { return payload; }
  /// Takes over a reference that the caller holds.
  static Value adopt(uint64_t tag, uint64_t payload) {
    Value value;
    value.tag = tag;
    value.payload = payload;
    return value;
  }
  static Value adopt(Kind kind, uint64_t payload) {
    return adopt(static_cast<uint64_t>(kind), payload);
  }
  /// Adds a reference to an object that someone else holds.
  static Value borrow(uint64_t tag, uint64_t payload) {
    Value value = adopt(tag, payload);
    value.retain();
    return value;
  }
  /// Hands the reference over to the caller.
  uint64_t detach() && {
    tag = 0;
    return payload;
  }
  static void destroy(HeapObject *object) noexcept;

private:
  static constexpr uint64_t QuotedBit = 0x100;

  [[nodiscard]] HeapObject *object() const { return std::bit_cast<HeapObject *>(payload); }
  void retain() const {
    if (isHeap())
      ++object()->references;
  }

  /// See kindOfTag.
  uint64_t tag = 0;
  uint64_t payload = 0;
};

/// A Value that owns nothing.
struct Words {
  uint64_t tag;
  uint64_t payload;
};

[[gnu::always_inline]] inline Words wordsOf(const Value &value) {
  return {value.rawTag(), value.rawPayload()};
}
/// Hands the reference over to the caller.
[[gnu::always_inline]] inline Words detachedWords(Value value) {
  const uint64_t tag = value.rawTag();
  return {tag, std::move(value).detach()};
}
inline Value valueOf(Words words) { return Value::adopt(words.tag, words.payload); }

/// Shows words as a Value, without counting a reference.
class Borrowed {
public:
  explicit Borrowed(Words words = {}) : value(valueOf(words)) {}
  Borrowed(const Borrowed &other) : Borrowed(wordsOf(other.value)) {}
  Borrowed &operator=(const Borrowed &other) { // NOLINT(bugprone-unhandled-self-assignment)
    new (&value) Value(valueOf(wordsOf(other.value)));
    return *this;
  }
  ~Borrowed() {} // NOLINT(modernize-use-equals-default): the value is not destroyed.

  const Value &operator*() const { return value; }
  const Value *operator->() const { return &value; }

private:
  union {
    Value value;
  };
};

} // namespace rpl
