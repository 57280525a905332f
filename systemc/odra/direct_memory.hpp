#pragma once

#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/systemc/memory_port.hpp"
#include "oddcore/systemc/odra/drum.hpp"

#include <cstring>

namespace oddcore::odra {

/// The drum and the ferrite through DMI pointers, with the time as a count of word times. Its
/// now(), pass(), read() and write() give what those of Bus would.
class DirectMemory {
public:
    /// `ferrite` is null on a 1003.
    DirectMemory(std::uint8_t* drum, const DrumLaw& law, std::uint8_t* ferrite)
        : drum_(drum), ferrite_(ferrite), ferrite_words_(ferrite != nullptr ? ferrite_words : 0),
          law_(law) {}

    std::uint64_t now() const { return now_; }
    void pass(std::uint64_t word_times) { now_ += word_times; }

    Word read(Address address) {
        find(address);
        return inspect(address);
    }
    bool write(Address address, Word word) {
        find(address);
        if (!on_ferrite(address) && law_.protects(address)) {
            return false;
        }
        load(address, word);
        return true;
    }

    /// These take no time, and ignore protection.
    Word inspect(Address address) const {
        Word word = 0;
        std::memcpy(&word, cell(address), sizeof word);
        return word & word_mask;
    }
    void load(Address address, Word word) const { std::memcpy(cell(address), &word, sizeof word); }

private:
    bool on_ferrite(Address address) const { return address - ferrite_start < ferrite_words_; }

    std::uint8_t* cell(Address address) const {
        return on_ferrite(address) ? ferrite_ + (address - ferrite_start) * word_stride
                                   : drum_ + address * word_stride;
    }

    void find(Address address) {
        if (!on_ferrite(address)) {
            now_ = law_.arrival(address, now_);
        }
    }

    std::uint8_t* drum_;
    std::uint8_t* ferrite_;
    unsigned ferrite_words_;
    DrumLaw law_;
    std::uint64_t now_ = 0;
};

/// Asks the targets for a DirectMemory.
class DirectAccess {
public:
    DirectAccess(MemoryPort& drum, MemoryPort& ferrite);
    DirectAccess(const DirectAccess&) = delete;
    DirectAccess& operator=(const DirectAccess&) = delete;
    ~DirectAccess() { request_.clear_extension(&terms_); }

    void reset(const Hardware& hardware);

    /// Empty if a target refuses, and from then until reset(). It holds until the next transaction
    /// or wait, so it never has to be withdrawn.
    std::optional<DirectMemory> ask();

private:
    std::uint8_t* pointer_to(MemoryPort& port, std::size_t words);

    MemoryPort& drum_;
    MemoryPort& ferrite_;
    DrumTerms terms_;
    tlm::tlm_generic_payload request_;
    sc_core::sc_time word_time_;
    bool has_ferrite_ = false;
    bool refused_ = true;
};

} // namespace oddcore::odra
