#include "oddcore/random/km/bin_group.hpp"

#include <algorithm>

namespace oddcore::km {
namespace {

class ConsoleBins : public BinGroup {
public:
    explicit ConsoleBins(Bins& bins) : bins_(bins) {}

    void start(const Config& config) override {
        suffix_length_ = config.text(outd_suffix_key).size();
        after_number_ = false;
    }

    void observe(const Step& step, const SegmentSizes& sizes) override {
        if (step.operation() < Op::outd) {
            return;
        }
        const std::string_view text = step.console;
        const std::uint32_t room = sizes[index_of(Space::data)] - step.first_operand();
        if (step.operation() >= Op::inpd) {
            if (after_number_ && (!text.empty() || step.operation() == Op::inpc)) {
                number_end_.hit(text.empty() ? 0 : kind_after_number(text[0]));
            }
            after_number_ = step.operation() == Op::inpd;
        }
        switch (step.operation()) {
        case Op::outd: {
            const std::size_t minus = step.first_operand() >> 31U;
            printed_.hit(minus, text.size() - suffix_length_ - minus - 1);
            suffix_.hit(suffix_length_);
            break;
        }
        case Op::outc: sent_.hit(step.record.io_byte); break;
        case Op::outs:
            string_.hit(length_class(text.size()), text.size() + 1 == room ? 1 : 0);
            observe_string_bytes(0, text);
            break;
        case Op::inpd: observe_number(text); break;
        case Op::inpc:
            read_.hit_if(!text.empty(), step.record.io_byte);
            read_nothing_.hit_if(text.empty());
            break;
        default: observe_line(text.substr(0, step.stored), text.substr(step.stored), room);
        }
    }

private:
    static constexpr std::string_view blanks = " \t\n\v\f\r";

    static std::size_t length_class(std::size_t length) { return std::min<std::size_t>(length, 2); }

    static std::size_t kind_after_number(char byte) {
        if (const std::size_t at = std::string_view("+-/:\0", 5).find(byte); at < 5) {
            return 1 + at;
        }
        if (blanks.find(byte) != std::string_view::npos) {
            return 6;
        }
        return static_cast<std::uint8_t>(byte) >= 0x80 ? 7 : 8;
    }

    void observe_string_bytes(std::size_t instruction, std::string_view text) const {
        long_string_.hit_if(text.size() > 32, instruction);
        for (const char byte : text) {
            string_bytes_.hit(instruction, static_cast<std::uint8_t>(byte) >> 4U);
        }
    }

    void observe_number(std::string_view text) const {
        const std::size_t skipped = text.find_first_not_of(blanks);
        for (const char blank : text.substr(0, skipped)) {
            blank_.hit(blanks.find(blank));
        }
        const std::size_t sign = text[skipped] == '+' ? 1 : text[skipped] == '-' ? 2 : 0;
        const std::string_view digits = text.substr(skipped + (sign != 0 ? 1 : 0));
        number_.hit(length_class(skipped), sign, std::min<std::size_t>(digits.size(), 11) - 1);
        leading_zero_.hit_if(digits.size() > 1 && digits[0] == '0', sign);
        if (digits.size() == 10) {
            wrap_.hit(sign, digits < "2147483648" ? 0 : digits < "4294967296" ? 1 : 2);
        }
    }

    void observe_line(std::string_view line, std::string_view end, std::uint32_t room) const {
        const std::size_t kind = end == "\n" ? 0 : end == "\r" ? 1 : end == "\r\n" ? 2 : 3;
        line_.hit(length_class(line.size()), kind, line.size() + 1 == room ? 1 : 0);
        zero_in_line_.hit_if(line.find('\0') != std::string_view::npos);
        observe_string_bytes(1, line);
    }

    Bins& bins_;
    std::size_t suffix_length_ = 0;
    bool after_number_ = false;

    Axis lengths_{"0", "1", "several"};
    Axis fits_{"", ", up to the segment's end"};
    Axis signs_{"no sign", "+", "-"};
    Axis strings_{"OUTS", "INPS"};

    BinCross printed_{bins_,
                      "console OUTD of a {} number of {} digits",
                      {Axis{"plain", "negative"}, numbers_from(1, 10)}};
    BinCross suffix_{bins_, "console OUTD with a suffix of {} bytes", {numbers_from(0, 8)}};
    BinCross sent_{bins_, "byte OUTC {}", {numbers_from(0, 255)}};
    BinCross read_{bins_, "byte INPC {}", {numbers_from(0, 255)}};
    BinCross read_nothing_{bins_, "console INPC at the end of the input"};
    BinCross string_{bins_, "console OUTS of {} bytes{}", {lengths_, fits_}};
    BinCross long_string_{bins_, "console {} of over 32 bytes", {strings_}};
    BinCross string_bytes_{
        bins_, "byte {} with the high digit {}", {strings_, numbers_from(0, 15)}};
    BinCross line_{bins_,
                   "console INPS of {} bytes and {}{}",
                   {lengths_, Axis{"LF", "CR", "CR LF", "the end of the input"}, fits_}};
    BinCross zero_in_line_{bins_, "console INPS of a line with a zero byte"};
    BinCross blank_{bins_, "console INPD skips {}", {Axis{"space", "tab", "LF", "VT", "FF", "CR"}}};
    BinCross number_{
        bins_,
        "console INPD of {} blanks, {} and {} digits",
        {lengths_, signs_, Axis{"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "more"}}};
    BinCross leading_zero_{bins_, "console INPD with {} and a leading zero", {signs_}};
    BinCross wrap_{bins_,
                   "console INPD with {} and ten digits {}",
                   {signs_, Axis{"below 2^31", "below 2^32", "from 2^32 up"}}};
    BinCross number_end_{bins_,
                         "console INPD stops at {}",
                         {Axis{"the end of the input", "+", "-", "/", ":", "a zero byte", "a blank",
                               "a byte over 127", "another byte"}}};
};

} // namespace

std::unique_ptr<BinGroup> make_console_bins(Bins& bins) {
    return std::make_unique<ConsoleBins>(bins);
}

} // namespace oddcore::km
