#include "helpers/catch.hpp"
#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"

using namespace oddcore;
using Catch::Contains;

namespace {

void require_time(const Config& row) {
    if (!row.was_set("at")) {
        throw Error("no time");
    }
}

Config example() {
    return {"toy",
            {Setting::number("memory.data", 64, 4, 1U << 20U, "Bytes."),
             Setting::number("memory.stack", 8, 4, 100, "Bytes."),
             Setting::text("console.suffix", "\n", 8, "Text."),
             Setting::number("start", 0, 0, 9, "At."), Setting::flag("on", false, "On."),
             Setting::letters("keys", "SW", "Keys."), Setting::numbers("rows", 2, 99, "Rows."),
             Setting::input_file("file", "File."),
             Setting::table(
                 "events", {Setting::number("at", 0, 0, 9, ""), Setting::letters("keys", "SW", "")},
                 require_time, "Events.")}};
}

Config applied(const std::string& yaml) {
    Config config = example();
    apply_yaml(config, {"c.yaml", yaml});
    return config;
}

} // namespace

TEST_CASE("config: a file changes what it names, however it is laid out") {
    const std::string yaml = GENERATE(
        "memory:\n  data: 2048\n", "memory.data: 0x800", "memory:\n\tdata: 2048\n  stack: 8",
        "machine: toy\nmemory: {data: 2K}", "memory:\r\n\tdata:\t2_048 # it's tabs\r\n",
        "memory:\n\u00A0\u00A0data:\u00A02 KB\u00A0\n",
        "---\nconsole:\nmemory:\n  data: '2048'\n...\n", "\uFEFFmemory:\r  data: 2048\r");
    CAPTURE(yaml);
    const Config config = applied(yaml);
    CHECK(config.number("memory.data") == 2048);
    CHECK(config.number("memory.stack") == 8);
    CHECK(config.text("console.suffix") == "\n");
}

TEST_CASE("config: an empty file is the defaults, and quoted text keeps its blanks") {
    CHECK(applied("# nothing\n").number("memory.data") == 64);
    CHECK(applied("console.suffix: \"\\\"\u00A0\t\"").text("console.suffix") == "\"\u00A0\t");
}

TEST_CASE("config: each mistake is named with its place") {
    const auto [yaml, message] = GENERATE(table<std::string, std::string>({
        {"memory:\n  dta: 8\n", "c.yaml:2:3: error: unknown key 'memory.dta' for toy; the nearest "
                                "valid key is 'memory.data'"},
        {"memroy:\n  stack: 8\n",
         "1:1: error: unknown key 'memroy.stack' for toy; the nearest valid key is 'memory.stack'"},
        {"stack: 8\n", "the nearest valid key is 'memory.stack'"},
        {"# č\nmemory:\n  stack: 101\n",
         "3:10: error: 'memory.stack' must be a whole number from 4 to 100, not '101'"},
        {"start: -1", "not '-1'"},
        {"start: 1.0", "not '1.0'"},
        {"start: 18446744073709551616", "must be a whole number"},
        {"memory.data: 17592186044417M", "must be a whole number"},
        {"start:", "1:1: error: 'start' needs a value"},
        {"start: [1]", "needs one value"},
        {"memory: 5", "'memory' is a group of keys"},
        {"start: 1\nstart: 2", "2:1: error: 'start' is set twice"},
        {"memory.data: 8\nmemory: {data: 9}", "'memory.data' is set twice"},
        {"console.suffix: too long by far", "at most 8 bytes"},
        {"console.suffix: \xB9", "--encoding"},
        {"on: maybe", "'on' must be true or false"},
        {"keys: WX", "takes only characters from SW"},
        {"rows: [1, 2, 3]", "at most 2 numbers"},
        {"rows: [1, [2]]", "a short list of plain values"},
        {"rows: [100]", "from 0 to 99, not '100'"},
        {"events: 5", "must be a list of rows"},
        {"events:\n  - {at: 1}\n  - {keys: W}", "3:5: error: no time"},
        {"events:\n  - {at: 1, key: W}", "2:13: error: unknown key 'key' for events"},
        {"machine: km", "for another machine"},
        {"- 1\n- 2", "must consist of 'key: value' lines"},
        {"[a]: 1", "a key must be a plain name"},
        {"memory: {data: 8", "malformed YAML"},
        {",", "1:1: error: malformed YAML: no key or value can start here"},
        {"{start: 1},", "1:11: error: malformed YAML: no key or value can start here"},
        {"start: 1\n---\n,", "3:1: error: malformed YAML: no key or value can start here"},
        {"file: !!binary a.bin", "must be Base64"},
        {"file: !!binary \u0105bc", "must be Base64"},
        {"memory: &a {data: *a}", "needs one value"},
        {"start: " + std::string(100000, '['), "nested too deeply"},
    }));
    CHECK_THROWS_WITH(applied(yaml), Contains(message));
}

TEST_CASE("config: all the mistakes in a file are reported together") {
    CHECK_THROWS_WITH(applied("strat: 1\nmemory:\n  data: many\n  stack: 0\n"),
                      Contains("c.yaml:1:1") && Contains("c.yaml:3:9") && Contains("c.yaml:4:10"));
}

TEST_CASE("config: an assignment takes its value as it is, or as YAML if it is quoted") {
    Config config = example();
    const auto suffix_after = [&](const std::string& value) {
        apply_assignment(config, "console.suffix=" + value);
        return config.text("console.suffix");
    };
    CHECK(suffix_after(", ") == ", ");
    CHECK(suffix_after("").empty());
    CHECK(suffix_after("a=#") == "a=#");
    CHECK(suffix_after(R"("\r\n")") == "\r\n");
    CHECK_THROWS_AS(apply_assignment(config, "start"), UsageError);
    CHECK_THROWS_WITH(apply_assignment(config, "strat=1"),
                      Contains("nearest valid key is 'start'"));
    CHECK_THROWS_WITH(apply_assignment(config, "start=10"), Contains("from 0 to 9"));
}

TEST_CASE("config: flags, letters, lists and files") {
    Config config = example();
    apply_yaml(config, {"dir/c.yaml", "on: Yes\nkeys: [w, S]\nrows: [0b11, 0x10]\nfile: a.bin\n"});
    CHECK(config.flag("on"));
    CHECK(config.text("keys") == "WS");
    CHECK(config.numbers("rows") == Setting::Numbers{3, 16});
    CHECK(config.input_files() == std::vector<std::string>{"dir/a.bin"});
    for (const char* assignment : {"on=false", "keys=", "rows=7,8", "file=b.bin"}) {
        apply_assignment(config, assignment);
    }
    CHECK_FALSE(config.flag("on"));
    CHECK(config.text("keys").empty());
    CHECK(config.numbers("rows") == Setting::Numbers{7, 8});
    CHECK(config.text("file") == "b.bin");
}

TEST_CASE("config: a table has rows, from a file, from an assignment and from its printed form") {
    Config assigned = example();
    apply_assignment(assigned, "events=[{at: 1, keys: w}, {at: 2}]");
    for (const Config& config :
         {assigned, applied("events:\n  - at: 1\n    keys: W\n  - {at: 2}\n"),
          applied(to_yaml(assigned))}) {
        const std::vector<Config>& rows = config.rows("events");
        REQUIRE(rows.size() == 2);
        CHECK(rows[0].text("keys") == "W");
        CHECK(rows[1].number("at") == 2);
        CHECK_FALSE(rows[1].was_set("keys"));
    }
}

TEST_CASE("config: the printed form reads back") {
    const Config again = applied(to_yaml(applied("start: 7\nconsole.suffix: \"\\t: #\"")));
    CHECK(again.number("start") == 7);
    CHECK(again.text("console.suffix") == "\t: #");
}

TEST_CASE("config: bytes that are not text survive printing") {
    const auto [bytes, printed] = GENERATE(table<std::string, std::string>({
        {"\xB9.b", "!!binary \"uS5i\""},       // a name in a legacy encoding
        {"\xEF\xBF\xBE", "!!binary \"77++\""}, // U+FFFE, which YAML forbids
        {"\u0105.b", "\"\u0105.b\""},
    }));
    const std::string key = GENERATE("file", "console.suffix");
    Config config = example();
    config.set(key, bytes);
    CHECK_THAT(to_yaml(config), Contains(printed));
    CHECK(applied(to_yaml(config)).text(key) == bytes);
}

TEST_CASE("config: the printed form gives each number's range") {
    CHECK_THAT(to_yaml(example()), Contains("  # Bytes. From 4 to 100.\n  stack: 8\n"));
}

TEST_CASE("config: printing does not fix a value that follows other keys") {
    Setting follower = Setting::number("follower", 1, 0, 9, "It follows.");
    follower.derived = true;
    Config config("toy", {follower});
    apply_yaml(config, {"c.yaml", to_yaml(config)});
    CHECK_FALSE(config.was_set("follower"));

    config.set("follower", "1");
    Config again("toy", {follower});
    apply_yaml(again, {"c.yaml", to_yaml(config)});
    CHECK(again.was_set("follower"));
}
