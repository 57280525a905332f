#include "oddcore/assemblers/asmc/tapes.hpp"

#include "oddcore/assemblers/asmc/errors.hpp"
#include "oddcore/assemblers/asmc/limits.hpp"
#include "oddcore/assemblers/asmc/tape_search.hpp"
#include "oddcore/isa/odra/text_tape.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::asmc {

SourceText add_source(Sources& sources, const std::string& name, std::string bytes,
                      Encoding encoding) {
    SourceText source;
    if (ends_with_ignoring_case(name, ".pt5")) {
        odra::TextTape tape = odra::TextTape::read(bytes, name);
        source.is_tape = true;
        source.rows = std::move(tape.rows);
        source.row_of = std::move(tape.row_of);
        odra::Teleprinter printer;
        for (const std::uint8_t row : source.rows) {
            source.set_at_row.push_back(printer.set());
            printer.receive(row);
        }
        bytes = std::move(tape.text);
        encoding = Encoding::utf8;
    }
    source.whole = sources.add(TextFile(name, std::move(bytes), encoding));
    source.file = &sources.file_of(source.whole);
    return source;
}

Tapes::Tapes(Sources& sources, const AssemblyOptions& options,
             const std::filesystem::path& main_source)
    : sources_(sources), encoding_(options.encoding), folders_{main_source.parent_path(),
                                                               main_source.parent_path() / "lib"},
      files_(options.tapes) {
    std::ranges::copy(options.include_folders, std::back_inserter(folders_));
}

void Tapes::find(unsigned number, const std::vector<std::string_view>& extensions, Span site) {
    if (files_.contains(number)) {
        return;
    }
    const std::vector<std::filesystem::path> found = numbered_files(number, folders_, extensions);
    if (found.empty()) {
        fail(Byk::unnumbered, site,
             fmt::format("no file is given for tape {0} (0c{0:o}); name one with --tape {0}=FILE, "
                         "or call it {0}-NAME{1}",
                         number, extensions.front()));
    }
    if (found.size() > 1) {
        fail(Byk::unnumbered, site,
             fmt::format("tape {0} could be {1} or {2}; choose with --tape {0}=FILE", number,
                         found[0].string(), found[1].string()));
    }
    files_.emplace(number, found.front());
}

const SourceText& Tapes::text(unsigned number, Span site) {
    find(number, {".asm", ".asm.txt", ".asm.pt5"}, site);
    auto [entry, is_new] = texts_.try_emplace(number);
    if (is_new) {
        try {
            entry->second = add_source(sources_, name(number),
                                       read_file(name(number), max_source_bytes), encoding_);
        } catch (const Error& failure) {
            sources_.add(TextFile(name(number), {})); // it is an input all the same
            entry->second = Failure{failure.what()};
        }
    }
    if (const auto* failure = std::get_if<Failure>(&entry->second)) {
        fail(Byk::unnumbered, site, failure->cause);
    }
    return std::get<SourceText>(entry->second);
}

const odra::TapeContents& Tapes::data(unsigned number, Channels channels, Span site) {
    find(number, {channels == Channels::five ? ".pt5" : ".pt8"}, site);
    auto [entry, is_new] = data_.try_emplace({number, channels});
    if (is_new) {
        const odra::TapeLayout& layout =
            channels == Channels::five ? odra::five_channel_layout() : odra::eight_channel_layout();
        try {
            sources_.add(TextFile(name(number), {})); // only its name, as an input
            entry->second = layout.read(read_file(name(number), max_source_bytes), name(number));
        } catch (const FileError& failure) {
            entry->second = Failure{failure.what()};
        } catch (const Error& failure) {
            entry->second = Failure{failure.what(), true};
        }
    }
    if (const auto* failure = std::get_if<Failure>(&entry->second)) {
        fail(failure->is_damage ? Byk::bad_data_tape : Byk::unnumbered, site, failure->cause);
    }
    return std::get<odra::TapeContents>(entry->second);
}

} // namespace oddcore::asmc
