#include "oddcore/isa/archive.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace oddcore {
namespace {

constexpr std::array<std::uint8_t, SavedBytes::page_bytes> zero_page{};

std::size_t page_size_at(std::uint64_t offset, std::uint64_t size) {
    return std::min<std::uint64_t>(SavedBytes::page_bytes, size - offset);
}

ByteSpan bytes_of_page(const std::shared_ptr<const Bytes>& page, std::size_t size) {
    return page ? ByteSpan(*page) : ByteSpan(zero_page).first(size);
}

bool same_page(ByteSpan left, ByteSpan right) {
    return std::memcmp(left.data(), right.data(), left.size()) == 0;
}

[[noreturn]] void refuse_part(const std::string& name, std::string_view reason) {
    throw Error(fmt::format("its part '{}' {}", name, reason));
}

} // namespace

void Archive::text(std::string_view name, std::string& value) {
    if (restores()) {
        value.resize(find_block(name).size);
    }
    block(name, {reinterpret_cast<std::uint8_t*>(value.data()), value.size()});
}

void Archive::block(std::string_view name, std::span<std::uint8_t> bytes) {
    exchange_pages(
        name, bytes.size(),
        [&](std::uint64_t offset, std::size_t size) { return bytes.subspan(offset, size); },
        [&](std::uint64_t offset, ByteSpan page) { std::ranges::copy(page, &bytes[offset]); });
}

void Archive::block(std::string_view name, std::uint64_t size, const PageReader& read,
                    const PageWriter& write) {
    Bytes page;
    exchange_pages(
        name, size,
        [&](std::uint64_t offset, std::size_t length) {
            page.resize(length);
            read(offset, page);
            return ByteSpan(page);
        },
        write);
}

void Archive::require(std::string_view name, bool holds) const {
    if (restores() && !holds) {
        refuse_part(full_name(name), "has a value that the machine cannot have");
    }
}

std::vector<std::uint64_t>& Archive::add(std::string_view name) {
    const auto [place, is_new] = written_->numbers.try_emplace(full_name(name));
    if (!is_new) {
        throw std::logic_error(fmt::format("two parts are saved as '{}'", place->first));
    }
    return place->second;
}

std::span<const std::uint64_t> Archive::find(std::string_view name, std::size_t shortest,
                                             std::size_t longest, std::uint64_t most) const {
    const auto found = read_->numbers.find(full_name(name));
    if (found == read_->numbers.end()) {
        refuse_part(full_name(name), "is missing");
    }
    const std::vector<std::uint64_t>& values = found->second;
    if (values.size() < shortest || values.size() > longest) {
        refuse_part(found->first, "has the wrong size");
    }
    require(name, std::ranges::all_of(values, [&](std::uint64_t value) { return value <= most; }));
    return values;
}

const SavedBytes& Archive::find_block(std::string_view name) const {
    const auto found = read_->blocks.find(full_name(name));
    if (found == read_->blocks.end()) {
        refuse_part(full_name(name), "is missing");
    }
    return found->second;
}

void Archive::save_pages(std::string_view name, std::uint64_t size, const PageView& view) {
    const SavedBytes* earlier = nullptr;
    if (read_ != nullptr) {
        const auto found = read_->blocks.find(full_name(name));
        earlier =
            found != read_->blocks.end() && found->second.size == size ? &found->second : nullptr;
    }
    SavedBytes& saved = written_->blocks[full_name(name)] = {size, {}};
    for (std::uint64_t offset = 0; offset < size; offset += SavedBytes::page_bytes) {
        const ByteSpan page = view(offset, page_size_at(offset, size));
        std::shared_ptr<const Bytes> kept =
            earlier != nullptr ? earlier->pages[saved.pages.size()] : nullptr;
        if (!same_page(page, bytes_of_page(kept, page.size()))) {
            kept = same_page(page, zero_page)
                       ? nullptr
                       : std::make_shared<const Bytes>(page.begin(), page.end());
        }
        saved.pages.push_back(std::move(kept));
    }
}

void Archive::exchange_pages(std::string_view name, std::uint64_t size, const PageView& view,
                             const PageWriter& write) {
    if (!restores()) {
        save_pages(name, size, view);
        return;
    }
    const SavedBytes& saved = find_block(name);
    if (saved.size != size) {
        refuse_part(full_name(name), "has the wrong size");
    }
    for (std::uint64_t offset = 0; offset < size; offset += SavedBytes::page_bytes) {
        const ByteSpan page =
            bytes_of_page(saved.pages[offset / SavedBytes::page_bytes], page_size_at(offset, size));
        if (!same_page(page, view(offset, page.size()))) {
            write(offset, page);
        }
    }
}

} // namespace oddcore
