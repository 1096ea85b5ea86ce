// The clock and the calendar. A date is the real MM.DDYYYY, or DD.MMYYYY while flag -42 is set.
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Object/String.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Interrupt.h"

#include <chrono>
#include <cmath>
#include <cstdio>
#include <ctime>

namespace rpl {
namespace {

using namespace std::chrono;

constexpr size_t FullDayClockFlag = 41;
constexpr size_t DayFirstFlag = 42;
constexpr sys_days FirstDay = year(1582) / October / 15;
constexpr sys_days LastDay = year(9999) / December / 31;

sys_days readDate(const Modes &modes, double date) {
  if (!(date > 1 && date < 32))
    fail(ErrorCode::InvalidDate);
  const auto digits = static_cast<unsigned>(std::lround(date * 1e6));
  const unsigned first = digits / 1'000'000;
  const unsigned second = digits / 10'000 % 100;
  const bool isDayFirst = modes.systemFlags[DayFirstFlag];
  const year_month_day civil(year(static_cast<int>(digits % 10'000)),
                             month(isDayFirst ? second : first), day(isDayFirst ? first : second));
  if (!civil.ok() || sys_days(civil) < FirstDay)
    fail(ErrorCode::InvalidDate);
  return civil;
}

double writeDate(const Modes &modes, year_month_day date) {
  auto first = static_cast<unsigned>(date.month());
  auto second = static_cast<unsigned>(date.day());
  if (modes.systemFlags[DayFirstFlag])
    std::swap(first, second);
  return (first * 1e6 + second * 1e4 + static_cast<int>(date.year())) / 1e6;
}

/// The wall clock's reading, as if it were UTC.
sys_time<microseconds> localNow() {
  const auto now = floor<microseconds>(system_clock::now());
  const std::time_t whole = system_clock::to_time_t(now);
  std::tm parts{};
  localtime_r(&whole, &parts);
  return now + seconds(parts.tm_gmtoff);
}

double timeOfDay() {
  const auto now = localNow();
  const hh_mm_ss time(floor<milliseconds>(now - floor<days>(now)));
  const auto packed =
      (time.hours().count() * 100 + time.minutes().count()) * 100 + time.seconds().count();
  return static_cast<double>(packed * 1000 + time.subseconds().count()) / 1e7;
}

String describeMoment(Environment &environment, double date, double time) {
  const auto &flags = environment.modes.systemFlags;
  const sys_days start = readDate(environment.modes, date);
  const int packed = time >= 0 && time < 24 ? static_cast<int>(time * 1e4 + 1e-6) : -1;
  if (packed < 0 || packed % 100 >= 60 || packed / 100 % 100 >= 60)
    fail(ErrorCode::BadArgumentValue, "a time is HH.MMSS");
  const std::time_t moment = sys_seconds(start).time_since_epoch().count();
  std::tm parts{};
  gmtime_r(&moment, &parts);
  parts.tm_hour = packed / 10'000;
  parts.tm_min = packed / 100 % 100;
  parts.tm_sec = packed % 100;
  const std::string format = std::string(flags[DayFirstFlag] ? "%^a %d.%m.%y" : "%^a %m/%d/%y") +
                             (flags[FullDayClockFlag] ? " %T" : " %I:%M:%S");
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), format.c_str(), &parts);
  const char *half = flags[FullDayClockFlag] ? "" : parts.tm_hour < 12 ? "A" : "P";
  return String(std::string(text.data()) + half);
}

Result<Kind::Binary> ticks() {
  using Ticks = duration<int64_t, std::ratio<1, 8192>>;
  const auto now = localNow();
  const auto today = floor<days>(now);
  const Ticks count = today - sys_days(year(0) / January / 1) + floor<Ticks>(now - today);
  return Value::binary(count.count());
}

void sleepFor(Environment &environment, double time) {
  constexpr double Longest = 1e9;
  if (!(time > 0 && time < Longest))
    fail(ErrorCode::BadArgumentValue);
  refreshView(environment);
  std::fflush(stdout);
  sleepForSeconds(time);
}

} // namespace

void addCalendarCommands(CommandTable &table) {
  table.beginFamily("System");
  table.add("WAIT", "seconds ->", "Pauses. With 0 or -1 it waits for a key and gives its code.")
      .leaves(0)
      .on([](Environment &environment, RealNumber zeroOrMinusOne) {
        refreshView(environment);
        if (const std::string keys = menuKeys(environment, true);
            !keys.empty() && !isZero(zeroOrMinusOne))
          tellUser(keys);
        // The digit after the point says that no shift key was pressed.
        return static_cast<double>(waitForKey(environment)) + 0.1;
      })
      .when([](const Value *time) { return toReal(*time) == 0 || toReal(*time) == -1; })
      .on(sleepFor)
      .reserved()
      .example("1 0.001 WAIT ==> 1");
  table.add("TICKS", "-> #ticks", "Gives the time since the year 0, in 8192ths of a second.", ticks)
      .example("TICKS B→R 5E14 > ==> 1");
  table.add("TIME", "-> HH.MMSS", "Gives the local time of day.", timeOfDay)
      .example("TIME 24 < ==> 1");
  table.add("DATE", "-> date", "Gives today as MM.DDYYYY, or as DD.MMYYYY if flag -42 is set.")
      .on([](Environment &environment) {
        return writeDate(environment.modes, floor<days>(localNow()));
      })
      .example("1.012000 DATE DDAYS 0 > ==> 1");
  table.add("DATE+", "date days -> date", "Moves a date by a number of days.")
      .on([](Environment &environment, double date, int64_t count) {
        const sys_days start = readDate(environment.modes, date);
        if (count < (FirstDay - start).count() || count > (LastDay - start).count())
          fail(ErrorCode::BadArgumentValue, "dates run from October 15, 1582 to the end of 9999");
        return writeDate(environment.modes, start + days(count));
      })
      .mapsOverLists()
      .example("2.282024 2 DATE+ ==> 3.012024");
  table.add("DDAYS", "from to -> days", "Counts the days from one date to another.")
      .on([](Environment &environment, double from, double to) -> int64_t {
        return (readDate(environment.modes, to) - readDate(environment.modes, from)).count();
      })
      .mapsOverLists()
      .example("1.012024 1.012025 DDAYS ==> 366");
  table
      .add("TSTR", "date time -> text", "Writes a date, with its weekday, and a time.",
           describeMoment)
      .example("12.252020 14.3 TSTR ==> \"FRI 12/25/20 02:30:00P\"");
  table.add("TEVAL", "object -> … :s:seconds", "Evaluates an object and gives the time it took.")
      .leavesVarying()
      .on([](Machine &machine, const Value &object) {
        const auto start = steady_clock::now();
        machine.evaluate(object);
        const duration<double> taken = floor<microseconds>(steady_clock::now() - start);
        return Tagged{"s", Value::real(taken.count())};
      })
      .example("« 1 2 + » TEVAL 0 ≥ ==> 3 ;; 1");
}

} // namespace rpl
