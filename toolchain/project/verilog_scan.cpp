#include "oddcore/toolchain/project/verilog_scan.hpp"

#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace oddcore {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) != 0;
}

/// Verilator takes any comment that starts with its name for an order.
bool is_prose_about_verilator(std::string_view comment) {
    const std::vector<VerilogToken> words = verilog_tokens(comment.substr(2, 80));
    if (words.empty() ||
        !(words[0].text.starts_with("verilator") || words[0].text.starts_with("Verilator"))) {
        return false;
    }
    const std::string_view order = words.size() > 1 ? words[1].text : "";
    return words[0].text.size() != std::size("verilator") - 1 ||
           (order.find('_') == std::string_view::npos &&
            !is_one_of(order, {"public", "clocker", "sformat", "tag", "forceable"}));
}

class VerilogScanner {
public:
    VerilogScanner(std::string_view text, VerilogScan& scan) : text_(text), scan_(scan) {
        for (const VerilogToken& token : verilog_tokens(text)) {
            if (token.kind != Kind::comment) {
                tokens_.push_back(token);
            } else if (is_prose_about_verilator(token.text)) {
                scan.to_blank.push_back(token.text);
            }
        }
    }

    void scan() {
        for (at_ = 0; at_ < tokens_.size(); ++at_) {
            switch (tokens_[at_].kind) {
            case Kind::directive: take_directive(); break;
            case Kind::name: take_name(); break;
            case Kind::system_name: take_system_call(); break;
            case Kind::string: scan_.other_strings.push_back(tokens_[at_].contents()); break;
            default:
                if (word() == "@") {
                    check_asynchronous_reset();
                }
            }
        }
    }

private:
    using Kind = VerilogToken::Kind;

    std::string_view word(std::size_t ahead = 0) const {
        return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead].text : "";
    }
    bool is(Kind kind, std::size_t ahead) const {
        return at_ + ahead < tokens_.size() && tokens_[at_ + ahead].kind == kind;
    }
    std::size_t offset() const { return static_cast<std::size_t>(word().data() - text_.data()); }
    std::size_t distance_to(std::string_view symbol) const {
        std::size_t ahead = 0;
        while (!word(ahead).empty() && word(ahead) != symbol) {
            ++ahead;
        }
        return ahead;
    }

    /// What follows on this line, and on those that a backslash joins to it, declares nothing.
    void pass_over_line() {
        std::size_t end = text_.find('\n', offset());
        while (end != std::string_view::npos && text_[end - 1] == '\\') {
            end = text_.find('\n', end + 1);
        }
        inert_until_ = end;
    }

    void take_directive() {
        const std::string_view name = word().substr(1);
        if (name == "include") {
            if (is(Kind::string, 1)) {
                scan_.includes.push_back(tokens_[++at_].contents());
            } else {
                scan_.hides_names = true;
            }
        } else if (name == "define") {
            pass_over_line();
            scan_.macros_defined.insert(word(1));
            ++at_;
        } else if (is_one_of(name, {"ifdef", "ifndef", "elsif", "undef"})) {
            ++at_;
        } else if (is_one_of(name, {"timescale", "default_nettype", "pragma", "line"})) {
            pass_over_line();
        } else if (name == "`") {
            scan_.hides_names = true;
        } else {
            scan_.macros_used.insert(name);
        }
    }

    void take_name() {
        scan_.names.insert(word());
        if (word(1) == "::") {
            scan_.scopes.insert(word());
        }
        const bool is_declared = at_ > 0 && tokens_[at_ - 1].text.ends_with("module");
        if (!is_declared && (word(1) == "#" || (is(Kind::name, 1) && word(2) == "("))) {
            scan_.instantiated.insert(word());
        }
        if (word() == "import" && is(Kind::string, 1)) {
            note_dpi_import();
        }
        if (offset() >= inert_until_) {
            follow_units();
        }
    }

    /// Notes where modules and packages start and end, and anything that stands between them.
    void follow_units() {
        if (!closer_.empty()) {
            closer_ = word() == closer_ ? "" : closer_;
            at_ += closer_.empty() && word(1) == ":" ? 2 : 0;
        } else if (is_one_of(word(), {"module", "macromodule", "interface", "program", "package",
                                      "primitive", "checker"})) {
            const std::string_view name = word(is_one_of(word(1), {"automatic", "static"}) ? 2 : 1);
            (word() == "package" ? scan_.packages : scan_.modules).insert(name);
            closer_ = word() == "macromodule" ? "endmodule" : "end" + std::string(word());
        } else if ((word() == "import" && !is(Kind::string, 1)) ||
                   is_one_of(word(), {"timeunit", "timeprecision"})) {
            inert_until_ = text_.find(';', offset());
        } else if (at_ < 2 || tokens_[at_ - 1].text != "*" || tokens_[at_ - 2].text != "(") {
            scan_.has_loose_text = true; // unless it is an attribute
        }
    }

    void note_dpi_import() {
        const std::size_t end = std::min(distance_to("("), distance_to(";"));
        const std::size_t equals = distance_to("="); // a name of its own for C
        scan_.dpi_imports.push_back(word(std::min(end, equals) - 1));
    }

    void take_system_call() {
        scan_.reads_memories = scan_.reads_memories || word().starts_with("$readmem");
        if (word().starts_with("$readmem") && word(1) == "(" && is(Kind::string, 2) &&
            word(3) == ",") {
            at_ += 2;
            scan_.memory_files.push_back(tokens_[at_].contents());
        } else if (word().starts_with("$dump")) {
            const std::string_view call = word();
            const std::size_t last = word(1) == "(" ? distance_to(";") - 1 : 0;
            if (last == 0 || word(last) == ")") {
                scan_.to_blank.emplace_back(call.data(), word(last).data() + word(last).size());
                at_ += last;
            }
            if (call == "$dumpvars") {
                scan_.warnings.push_back(
                    {call, "$dumpvars is left out; --wave FILE records every signal"});
            }
        }
    }

    /// The level at which `if (` just before `ahead` finds the signal, if that is all it tests.
    std::optional<bool> level_tested(std::size_t ahead, std::string_view signal) const {
        const bool is_negated = is_one_of(word(ahead), {"!", "~"});
        ahead += is_negated ? 1 : 0;
        if (word(ahead++) != signal) {
            return std::nullopt;
        }
        std::string rest;
        for (; word(ahead) != ")" && !word(ahead).empty() && rest.size() < 8; ++ahead) {
            rest += word(ahead);
        }
        if (is_one_of(rest, {"", "==1", "==1'b1", "=='1", "!=0", "!=1'b0"})) {
            return !is_negated;
        }
        if (is_one_of(rest, {"==0", "==1'b0", "=='0", "!=1", "!=1'b1"})) {
            return is_negated;
        }
        return std::nullopt;
    }

    /// As in `@(posedge clk or posedge rst_n) if (!rst_n)`, which simulates and cannot be built.
    void check_asynchronous_reset() {
        const auto is_edge = [&](std::size_t ahead) {
            return is_one_of(word(ahead), {"posedge", "negedge"});
        };
        if (word(1) != "(" || !is_edge(2) || !is_edge(5) || word(7) != ")") {
            return;
        }
        std::size_t ahead = 8;
        ahead += word(ahead) == "begin" ? (word(ahead + 1) == ":" ? 3 : 1) : 0;
        for (const std::size_t edge : {2, 5}) {
            const bool rises = word(edge) == "posedge";
            if (word(ahead) == "if" && level_tested(ahead + 2, word(edge + 1)) == !rises) {
                scan_.warnings.push_back(
                    {word(edge),
                     fmt::format("this block wakes when {} {}, but resets while it is {}, so the "
                                 "end of reset acts as a clock; {} may be meant",
                                 word(edge + 1), rises ? "rises" : "falls", rises ? "low" : "high",
                                 rises ? "negedge" : "posedge")});
            }
        }
    }

    std::string_view text_;
    VerilogScan& scan_;
    std::vector<VerilogToken> tokens_;
    std::size_t at_ = 0;
    std::size_t inert_until_ = 0;
    std::string closer_; ///< The word that ends the module or package under way.
};

} // namespace

VerilogScan::VerilogScan(std::string_view text) {
    VerilogScanner(text, *this).scan();
}

} // namespace oddcore
