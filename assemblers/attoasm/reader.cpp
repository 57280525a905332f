#include "oddcore/assemblers/attoasm/reader.hpp"

#include "oddcore/assemblers/attoasm/forecast.hpp"
#include "oddcore/assemblers/attoasm/scanning.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::attoasm {

using Kind = Meaning::Kind;
using Via = Sources::Via;

Reader::Reader(Sources& sources, Span main_file, Names& names, Labels& labels, Reporter& reporter)
    : sources_(sources), names_(names), labels_(labels),
      reporter_(reporter), open_files_{main_file.offset} {
    const std::string_view text = sources.text(main_file);
    const char* const begin = text.data();
    texts_.push_back(
        {begin, begin, begin + text.size(), begin, main_file.offset, {}, 0, Via::include});
    text_ = texts_.data();
}

void Reader::find_token() {
    for (;;) {
        const std::size_t gap = gap_size(rest());
        text_->next += gap;
        if (text_->next == text_->end) {
            if (depth_ == 0) {
                token_ = {};
                break;
            }
            leave(true);
            continue;
        }
        token_ = {*text_->next, gap > 0 || text_->next == text_->begin};
        if (is_name_character(token_.first) && !is_digit(token_.first)) {
            if (read_name()) {
                break;
            }
        } else if (token_.first == '/' && rest().starts_with("/*")) {
            reporter_.error(span_of(rest().substr(0, 2)), "the comment has no closing '*/'");
            reporter_.lose_definitions();
            text_->next = text_->end;
        } else {
            break;
        }
    }
    peeked_ = true;
}

/// Returns false if the name was the use of a symbol, whose text is now being read.
bool Reader::read_name() {
    const std::string_view spelling(text_->next, name_size(rest()));
    const std::string_view after(text_->next + spelling.size(), text_->end);
    const std::size_t gap = gap_size(after);
    if (gap < after.size() && (after[gap] == '{' || after[gap] == ':')) {
        token_.defining = after[gap];
    }
    try {
        token_.name = &names_.find(spelling, depth_);
        if (token_.defining != 0 || token_.name->meaning.kind != Kind::symbol) {
            return true;
        }
        // The gap is charged now, since a recursion scans it at each level and never passes it.
        charge(limits::debt_per_expansion + static_cast<std::int64_t>(depth_ > 0 ? gap : 0));
        if (++expansions_ == next_forecast_) {
            refuse_if_hopeless();
        }
    } catch (LimitExceeded& limit) {
        limit.span = span_of(spelling);
        throw;
    }
    if (depth_ >= limits::nesting) {
        refuse_nesting(spelling);
    }
    const Meaning& meaning = token_.name->meaning;
    text_->next += spelling.size();
    enter(Via::expansion, meaning.body, meaning.value,
          {offset_of(spelling), static_cast<std::uint32_t>(spelling.size())});
    return false;
}

void Reader::refuse_if_hopeless() {
    next_forecast_ *= 2;
    std::vector<std::string_view> unread;
    for (const Text* text = text_; text->via == Via::expansion; --text) {
        unread.emplace_back(text->next, text->end);
    }
    if (least_reading_cost(unread, names_) >= limits::most_reading) {
        throw LimitExceeded(fmt::format("runaway expansion: these symbols stand for over {} MB of "
                                        "text, which is more than any program can need",
                                        limits::most_reading >> 20U));
    }
}

void Reader::refuse_nesting(std::string_view name) {
    const Span span = span_of(name);
    text_->next += name.size();
    // The symbols around this one would only run into the limit again, so the statement to give
    // up on is the use of the outermost.
    marks_.fill({depth_, span.offset});
    while (text_->via == Via::expansion) {
        leave(false);
    }
    taken_ = here();
    throw StatementError(span, fmt::format("symbols are nested more than {} deep; does {} use "
                                           "itself?",
                                           limits::nesting, in_quotes(name)));
}

void Reader::charge(std::int64_t characters) {
    if (depth_ > 0) {
        characters += text_->next - std::exchange(text_->charged, text_->next);
    }
    debt_ = std::max<std::int64_t>(debt_ + characters, 0);
    if (debt_ > limits::reading_debt) {
        throw LimitExceeded(fmt::format("runaway expansion: symbols and includes gave {} MB of "
                                        "text, and next to no attocode",
                                        limits::reading_debt >> 20U));
    }
    if (last_origin_ > limits::recorded_expansions) {
        throw LimitExceeded(fmt::format("the source exceeds the limit of {} expansions",
                                        limits::recorded_expansions));
    }
}

void Reader::enter(Via via, std::string_view text, std::uint32_t base, Span site) {
    if (++depth_ == texts_.size()) {
        texts_.emplace_back();
    }
    text_ = &texts_[depth_];
    const char* const begin = text.data();
    *text_ = {begin, begin, begin + text.size(), begin, base, site, 0, via};
}

void Reader::leave(bool finished) {
    debt_ += text_->next - text_->charged;
    names_.leave(depth_, [&](std::uint32_t label) {
        if (!finished && labels_[label].state == Label::State::awaited) {
            labels_[label].state = Label::State::excused;
        }
    });
    if (text_->via == Via::include) {
        open_files_.pop_back();
    }
    const Span site = text_->site;
    text_ = &texts_[--depth_];
    recorded_depth_ = std::min(recorded_depth_, depth_);
    for (Place& mark : marks_) {
        if (mark.depth > depth_) {
            mark = {depth_, site.offset};
        }
    }
    if (taken_.depth > depth_) {
        taken_ = here();
    }
}

void Reader::abandon_to(std::uint32_t depth) {
    while (depth_ > depth) {
        text_->next = text_->end; // charges for a token that was scanned and not taken
        leave(false);
    }
    peeked_ = false;
}

void Reader::include(Span file) {
    if (depth_ >= limits::nesting) {
        throw LimitExceeded(fmt::format("includes are nested more than {} deep", limits::nesting));
    }
    // The statement may end in a symbol's text, and a site must lie in the text that goes on.
    const Place start = place_of(Mark::statement);
    const std::uint32_t from = start.depth == depth_ ? start.offset : text_->base;
    open_files_.push_back(file.offset);
    enter(Via::include, sources_.text(file), file.offset, {from, here().offset - from});
}

bool Reader::is_reading(Span file) const {
    return std::ranges::find(open_files_, file.offset) != open_files_.end();
}

std::uint32_t Reader::origin_at(std::uint32_t depth) {
    for (; recorded_depth_ < depth; ++recorded_depth_) {
        Text& text = texts_[recorded_depth_ + 1];
        text.site.origin = texts_[recorded_depth_].origin;
        text.origin = last_origin_ = sources_.enter(text.via, text.site);
    }
    return texts_[depth].origin;
}

Span Reader::span_of(std::string_view part) {
    return {offset_of(part), static_cast<std::uint32_t>(part.size()), origin_at(depth_)};
}

Span Reader::span_since(Mark mark) {
    const Place start = place_of(mark);
    const Text& text = texts_[start.depth];
    std::uint32_t end = start.offset;
    if (taken_.depth >= start.depth) {
        end =
            std::max(end, taken_.depth == start.depth ? taken_.offset : text.offset_of(text.next));
    }
    return {start.offset, end - start.offset, origin_at(start.depth)};
}

bool Reader::stop_at_line_end() {
    const Place start = place_of(Mark::statement);
    if (taken_.depth != start.depth || taken_.offset <= start.offset) {
        return false;
    }
    const Text& text = texts_[start.depth];
    const char* const from = text.begin + (taken_.offset - text.base);
    const std::string_view gap(from, gap_size({from, text.end}));
    if (gap.find('\n') == std::string_view::npos && peek().first != 0) {
        return false;
    }
    abandon_to(start.depth);
    text_->next = from + gap.size();
    text_->charged = std::min(text_->charged, text_->next);
    return true;
}

bool Reader::starts_statement() {
    if (!is_name_character(*text_->next) || is_digit(*text_->next)) {
        return false;
    }
    const std::string_view spelling = rest().substr(0, name_size(rest()));
    std::string_view after = rest().substr(spelling.size());
    after.remove_prefix(gap_size(after));
    const Kind kind = names_.find(spelling, depth_).meaning.kind;
    return after.starts_with('{') || after.starts_with(':') || kind == Kind::bus ||
           kind == Kind::include || kind == Kind::binary_include;
}

std::size_t Reader::skipped_size() const {
    const std::string_view text = rest();
    std::size_t size = name_size(text);
    if (text[0] == '"') {
        size = scan_string(text).size;
    } else if (text[0] == '\'') {
        size = character_size(text);
    } else if (text[0] == '{') {
        size = std::min(braces_size(text), text.size());
    }
    return size == 0 || size == unclosed ? utf8::first(text).bytes : size;
}

void Reader::skip_statement() {
    abandon_to(place_of(Mark::statement).depth);
    bool may_start = here().offset > place_of(Mark::statement).offset;
    for (;;) {
        const std::string_view gap = rest().substr(0, gap_size(rest()));
        text_->next += gap.size();
        if (gap.find('\n') != std::string_view::npos || rest().starts_with("/*")) {
            return;
        }
        if (rest().empty()) {
            if (text_->via == Via::include) {
                return;
            }
            leave(true);
        } else if (may_start && starts_statement()) {
            return;
        } else {
            may_start = std::string_view("+-,[(<$").find(*text_->next) == std::string_view::npos;
            take(skipped_size());
        }
    }
}

} // namespace oddcore::attoasm
