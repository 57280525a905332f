#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/fixed_bins.hpp"
#include "oddcore/random/odra/float_bins.hpp"
#include "oddcore/random/odra/randomizer.hpp"
#include "oddcore/random/odra/replay.hpp"
#include "oddcore/random/odra/strap_bins.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::odra {
namespace {

constexpr std::array<std::uint8_t, 8> device_numbers{0, 1, 2, 8, 10, 5, 6, 13};
constexpr std::size_t input_devices = 5;

Axis device_names() {
    return {"WE 0", "WE 1", "WE 2", "WE 8", "WE 10", "WY 5", "WY 6", "WY 13"};
}

Axis variant_names() {
    return {"1003", "1013", "1003-umcs", "1013-umcs"};
}

/// In the order of Form.
Axis form_names() {
    return {"undefined", "NIC",  "sum",  "multiply", "divide", "shift", "DZD",
            "WE",        "WY",   "CZK",  "OKR",      "STOP",   "BF",    "FB",
            "flag jump", "SKBG", "SKLC", "SKS",      "float"};
}

Axis block_names() {
    return {"BF 61", "BF 62", "FB 61", "FB 62"};
}

Axis interleaves() {
    Axis axis;
    for (unsigned odd = 1; odd < track_words; odd += 2) {
        axis.push_back(std::to_string(odd));
    }
    return axis;
}

/// Where a word lies in the memory map.
enum Region : std::size_t { drum, below_limit, last_below, first_above, fixed, ferrite, hidden };

Axis region_names() {
    return {"drum",     "protected", "last protected", "first unprotected",
            "track 63", "ferrite",   "hidden"};
}

/// Control, memory, devices and timing. The members at the end name the groups.
class Coverage : public CoverageModel {
public:
    void start(const Image& image, const Config& config) override {
        replay_ = Replay(image);
        hardware_ = Hardware::of(config);
        time_ = 0;
        in_block_ = false;
    }

    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            const Fields fields = Fields::of(record.insn);
            const Opcode& listed = opcodes()[fields.tpg];
            const bool missing = (listed.needs == Needs::ferrite && !hardware_.ferrite) ||
                                 (listed.needs == Needs::umcs && !hardware_.umcs);
            const Form form = missing ? Form::undefined : listed.form;
            if (!in_block_) {
                sort_fetch(record, form);
                sort_operation(record, form);
                sort_read(record);
                straps_.sort(hardware_, record, form, time_);
                sort_arithmetic(fields);
            }
            if (record.write != Write::none) {
                sort_write(record, form);
            }
            replay_.apply(record);
            in_block_ = record.last == 0;
            time_ = record.time;
        });
    }

private:
    static std::size_t bit(bool value) { return value ? 1 : 0; }
    std::size_t variant() const { return bit(hardware_.ferrite) + 2 * bit(hardware_.umcs); }

    Region region_of(Place place) const {
        if (place >= fixed_track_start) {
            return place < memory_words ? fixed : hidden;
        }
        if (place < hardware_.protect) {
            return place + 1 == hardware_.protect ? last_below : below_limit;
        }
        if (place == hardware_.protect) {
            return first_above;
        }
        return hardware_.ferrite && is_on_ferrite(place) ? ferrite : drum;
    }

    void sort_fetch(const Retire& record, Form form) {
        const auto kind = static_cast<std::size_t>(form);
        opcodes_.hit(Fields::of(record.insn).tpg, variant());
        if ((record.through_r & came_from_r) != 0) {
            routes_.hit(kind, 2);
            r_chains_.hit(record.insn % 2, bit((record.through_r & went_to_r) != 0));
            return;
        }
        const Word word = replay_.word_at(record.address);
        const Fields stored = Fields::of(word);
        routes_.hit(kind, replay_.was_written(record.address) ? 3 : bit(stored.z));
        tracks_.hit(0, record.address / track_words);
        waits_.hit(0, record.find_instruction - 1);
        if (!stored.z) {
            return;
        }
        const Word added = (record.insn - word) & word_mask;
        const Word carries = (word + added) ^ word ^ added;
        carries_.hit(stored.b, 0);
        std::size_t field = 0;
        for (const unsigned lowest_bit : {4U, 17U, 30U, word_bits}) {
            ++field;
            if ((carries >> lowest_bit & 1U) != 0) {
                carries_.hit(stored.b, field);
            }
        }
    }

    void sort_operation(const Retire& record, Form form) {
        const Fields fields = Fields::of(record.insn);
        const std::size_t t = fields.tpg >> 6U;
        const Word b = replay_.b_register(fields.b);
        const Address count = Fields::of(b).n;
        switch (form) {
        case Form::jump_on_condition:
            flag_jumps_.hit(t, record.flags % 4U, record.flags / flag_v % 2U);
            break;
        case Form::jump_on_count:
            counters_.hit(t - 5, fields.b, count < 2 ? count : 2 + bit(count == memory_words - 1));
            if (std::has_single_bit(b)) {
                lone_counters_.hit(word_bits - std::bit_width(b));
            }
            break;
        case Form::jump_if_not_ready: probes_.hit(fields.b, bit(record.next != fields.k)); break;
        case Form::drum_to_ferrite:
        case Form::ferrite_to_drum: {
            const unsigned extent = count % track_words;
            block_shapes_.hit(t - 1, bit(extent > 0) + bit(extent == track_words - 1),
                              bit(fields.n % track_words + extent >= track_words));
            if (extent > 1) {
                interleaves_.hit(hardware_.interleave / 2, 1);
            }
            break;
        }
        case Form::input:
        case Form::output: sort_device(record); break;
        default: break;
        }
        if (record.stop != StopCode::none) {
            stops_.hit(static_cast<std::size_t>(record.stop) - 1, variant());
        }
    }

    void sort_arithmetic(const Fields& fields) {
        const Opcode& opcode = opcodes()[fields.tpg];
        if (opcode.form == Form::floating && opcode.operand != Operand::none) {
            floats_.sort(opcode, replay_.registers(), replay_.operand(fields));
        } else {
            fixed_.sort(fields, replay_.registers(), replay_.operand(fields));
        }
    }

    void sort_device(const Retire& record) {
        const std::size_t device =
            std::ranges::find(device_numbers, device_of(Fields::of(record.insn).tpg)) -
            device_numbers.begin();
        device_waits_.hit(device, std::bit_width(record.find_operand) - std::size_t{1});
        if (record.io == 0) {
            ends_.hit(device);
        }
        for (unsigned code = record.io_value; code != 0; code &= code - 1) {
            codes_.hit(device, static_cast<std::size_t>(std::countr_zero(code)));
        }
    }

    void sort_read(const Retire& record) {
        const Fields fields = Fields::of(record.insn);
        if (opcodes()[fields.tpg].operand == Operand::memory) {
            waits_.hit(1, record.find_operand - 1);
            tracks_.hit(1, fields.n / track_words);
            interleaves_.hit(hardware_.interleave / 2, 0);
        }
    }

    void sort_write(const Retire& record, Form form) {
        constexpr std::array writers{Form::sum, Form::floating, Form::call, Form::ferrite_to_drum,
                                     Form::drum_to_ferrite};
        const std::size_t writer = std::ranges::find(writers, form) - writers.begin();
        const Region region = region_of(record.write_address);
        writes_.hit(writer, region);
        if (region != hidden) {
            tracks_.hit(2, record.write_address / track_words);
        }
        if (writer < 3) {
            waits_.hit(2, record.find_operand - 1);
        } else if (record.write_value != 0) {
            const Region side =
                form == Form::drum_to_ferrite ? region_of(block_source(record)) : region;
            if (side != last_below && side != first_above) {
                block_words_.hit((Fields::of(record.insn).tpg >> 6U) - std::size_t{1}, side);
            }
        }
    }

    FixedPointBins fixed_{bins};
    FloatingPointBins floats_{bins};
    SettingBins straps_{bins};
    BinCross opcodes_{
        bins, "opcode {}, {}", {numbered("{:03o}", 0, opcode_count - 1), variant_names()}};
    BinCross routes_{
        bins, "route {}, {}", {form_names(), {"direct", "modified", "through R", "stored"}}};
    BinCross r_chains_{
        bins, "route through R {}, {}", {{"Z clear", "Z set"}, {"ends there", "back to R"}}};
    // B0 adds nothing, and B1 to B5 stand at N.
    BinCross carries_{bins,
                      "modification {}, {}",
                      {numbered("by B{}", 0, 7),
                       {"any", "carry into K", "carry into N", "carry into TPG", "carry out"}},
                      [](const auto& at) {
                          return at[1] == 0 || at[0] == 7 ||
                                 (at[0] != 0 && at[1] >= (at[0] == 6 ? 2 : 3));
                      }};
    BinCross flag_jumps_{bins,
                         "jump {}, {}, {}",
                         {{"SKZ", "SKU", "SKD", "SKV"}, {"positive", "U", "Z"}, {"no V", "V"}}};
    BinCross counters_{bins,
                       "jump {}, {}, {}",
                       {{"SKLC--", "SKLC++"}, numbered("B{}", 0, 7), {"0", "1", "other", "8191"}},
                       [](const auto& at) { return at[1] != 0 || at[2] == 0; }};
    BinCross lone_counters_{bins, "lone-bit SKLC, {}", {numbered("bit {}", 0, word_bits - 1)}};
    BinCross probes_{bins,
                     "jump SKBG {}, {}",
                     {numbered("B{}", 0, 7), {"not taken", "taken"}},
                     [](const auto& at) { return at[0] <= 2 || at[1] == 0; }};
    BinCross waits_{bins,
                    "search {}, {}",
                    {{"fetch", "read", "write"}, numbered("{} word times", 1, track_words)}};
    BinCross tracks_{bins, "track {}, {}", {{"fetch", "read", "write"}, numbered("{}", 0, 63)}};
    BinCross interleaves_{bins, "interleave {}, {}", {interleaves(), {"read", "block"}}};
    // Only FB writes to a hidden track, and BF writes only to ferrite.
    BinCross writes_{bins,
                     "write {}, {}",
                     {{"sum", "float", "SKS", "FB", "BF"}, region_names()},
                     [](const auto& at) {
                         return at[0] == 4 ? at[1] == ferrite
                                           : at[1] != (at[0] == 3 ? ferrite : hidden);
                     }};
    BinCross block_shapes_{
        bins,
        "block {}, {}, {}",
        {block_names(), {"1 word", "some words", "128 words"}, {"straight", "wrapping"}},
        [](const auto& at) { return at[1] != 0 || at[2] == 0; }};
    BinCross block_words_{bins,
                          "block with a word that is not 0, {}, {}",
                          {block_names(), region_names()},
                          [](const auto& at) {
                              return at[1] != ferrite && at[1] != last_below &&
                                     at[1] != first_above;
                          }};
    BinCross codes_{bins,
                    "device {}, {}",
                    {device_names(), numbered("code has 2^{}", 0, 7)},
                    [](const auto& at) { return at[1] < channels_of(device_numbers.at(at[0])); }};
    BinCross device_waits_{
        bins, "device {}, {}", {device_names(), numbered("search from 2^{}", 0, 15)}};
    BinCross ends_{bins, "stop at the end of {}", {device_names()}, [](const auto& at) {
                       return at[0] < input_devices;
                   }};
    BinCross stops_{
        bins,
        "stop {}, {}",
        {{"STOP", "division by zero", "float overflow", "nothing to read"}, variant_names()}};

    Replay replay_;
    Hardware hardware_;
    std::uint64_t time_ = 0;
    bool in_block_ = false; ///< The next record is not the first of its instruction.
};

} // namespace

std::unique_ptr<CoverageModel> make_coverage() {
    return std::make_unique<Coverage>();
}

} // namespace oddcore::odra
