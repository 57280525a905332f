#include "oddcore/drum/optimize/freedom.hpp"

#include <algorithm>
#include <iterator>

namespace oddcore::drum::optimize {
namespace {

using odra::Fields;
using odra::memory_words;

/// Whether N is a value, or else idle and so free to carry an argument, as in `NIC TABLE`.
bool holds_value(const odra::Opcode& opcode, const Fields& fields) {
    const bool is_idle = !uses_cell(opcode) && opcode.operand != odra::Operand::address &&
                         opcode.operand != odra::Operand::count;
    return opcode.operand == odra::Operand::immediate || (is_idle && fields.n != 0);
}

/// Without such an instruction, `SKSB B6` returns to its next address and nowhere else.
bool may_offset_b6(const odra::Opcode& opcode, const Fields& fields) {
    return fields.b == 6 &&
           ((fields.z && fields.k != 0) || opcode.form == odra::Form::jump_on_count ||
            opcode.operand == odra::Operand::b_register);
}

class Analysis {
public:
    Analysis(const Cells& cells, const odra::Hardware& hardware)
        : cells_(cells), hardware_(hardware) {}

    Freedom run(std::span<const Address> starts, const Usage& usage) {
        for (const Address start : starts) {
            pin(start, Reason::start);
            entered_.set(start);
        }
        each_cell([&](unsigned address) { note_references(address); });
        each_cell([&](unsigned address) { find_hazards(address); });
        each_cell([&](unsigned address) { add_evidence(address, usage); });
        each_cell([&](unsigned address) { settle_fields(address); });
        each_cell([&](unsigned address) { settle_place(address); });
        each_cell([&](unsigned address) { settle_link(address); });
        each_cell([&](unsigned address) {
            result_.movable[address] =
                cells_[address].kind != Kind::empty && result_.reasons[address] == Reason::none;
        });
        result_.top_is_spare = true;
        for (unsigned address = odra::ferrite_start; address < memory_words; ++address) {
            const bool is_used = named_[address] || entered_[address] || usage.heat(address) != 0;
            if (cells_[address].kind != Kind::empty || cells_[address].in_segment ||
                (odra::is_on_ferrite(address) && is_used)) {
                result_.top_is_spare = false;
            }
        }
        return result_;
    }

private:
    static void each_cell(const auto& visit) {
        for (unsigned address = 0; address < memory_words; ++address) {
            visit(address);
        }
    }

    bool is_code(unsigned address) const { return cells_[address].kind == Kind::instruction; }

    void pin(unsigned address, Reason reason) {
        Reason& first = result_.reasons[address % memory_words];
        first = first == Reason::none ? reason : first;
    }

    /// The program may see the word's value, so that must stay too.
    void freeze(unsigned address, Reason reason) {
        pin(address, reason);
        frozen_.set(address);
    }

    /// A table runs up from its base, until data gives way to an instruction or a link.
    void freeze_table(unsigned base, Reason reason) {
        named_.set(base);
        bool in_data = false;
        for (unsigned address = base; address < memory_words; ++address) {
            if (in_data && (is_code(address) || links_[address])) {
                pin(address, reason);
                return;
            }
            in_data = !is_code(address);
            freeze(address, reason);
        }
    }

    /// Where an address that is computed from the word's N may start.
    std::vector<Address> operand_bases(unsigned address) const {
        std::vector<Address> bases{Fields::of(cells_[address].word).n};
        std::ranges::copy(cells_[address].operand_labels, std::back_inserter(bases));
        return bases;
    }

    std::vector<Address> next_bases(unsigned address) const {
        std::vector<Address> bases{Fields::of(cells_[address].word).k};
        std::ranges::copy(cells_[address].next_labels, std::back_inserter(bases));
        return bases;
    }

    void freeze_tables(const std::vector<Address>& bases, Reason reason) {
        for (const Address base : bases) {
            freeze_table(base, reason);
        }
    }

    void freeze_rest_of_blocks(const std::vector<Address>& bases, Reason reason) {
        for (unsigned base : bases) {
            named_.set(base);
            for (; base < memory_words && cells_[base].kind != Kind::empty; ++base) {
                freeze(base, reason);
            }
        }
    }

    void note_references(unsigned address) {
        if (cells_[address].in_segment) {
            freeze(address, Reason::segment);
        }
        if (!is_code(address)) {
            return;
        }
        const Fields fields = Fields::of(cells_[address].word);
        const odra::Opcode& opcode = opcode_of(fields.tpg);
        entered_.set(fields.k);
        offsets_b6_ = offsets_b6_ || may_offset_b6(opcode, fields);
        if (is_modified(fields) && fields.b < 6) {
            return;
        }
        if (opcode.form == odra::Form::call) {
            links_.set(fields.n);
            named_.set(fields.n);
            entered_.set((fields.n + 2U) % memory_words);
            result_.written.set(fields.n);
        } else if (uses_cell(opcode)) {
            operands_.set(fields.n);
            named_.set(fields.n);
            result_.written[fields.n] = result_.written[fields.n] || writes_cell(opcode);
        }
        const bool executes_operand = opcode.operand == odra::Operand::memory &&
                                      opcode.destination == odra::Destination::instruction_register;
        if (is_jump(opcode) || executes_operand) {
            entered_.set(fields.n);
        }
    }

    void find_hazards(unsigned address) {
        const Cell& cell = cells_[address];
        if (links_[address]) {
            pin(address + 1, Reason::link);
            pin(Fields::of(cell.word).k, Reason::fixed_reference); // until the first call
        }
        if (links_[address] && (operands_[address] || is_code(address))) {
            freeze(address, Reason::link);
        }
        if (cell.kind == Kind::instruction) {
            find_in_instruction(address);
        } else if (cell.kind == Kind::foreign) {
            expose(address, Reason::foreign);
        } else if (cell.kind == Kind::data && entered_[address] && !links_[address]) {
            expose(address, Reason::data_as_code);
        }
        if (cell.kind == Kind::data && cell.names_operand) {
            freeze_tables(cell.operand_labels, Reason::address_taken);
            // The constant may stand at any scale.
            for (unsigned shift = 0; shift < odra::word_bits; ++shift) {
                const odra::Word turned = cell.word >> shift | cell.word
                                                                   << (odra::word_bits - shift);
                freeze_table(static_cast<unsigned>(turned % memory_words), Reason::address_taken);
            }
        }
    }

    /// The program may do sums on this word and then execute it.
    void expose(unsigned address, Reason reason) {
        freeze(address, reason);
        if (!is_code(address) && cells_[address].word == 0) {
            // Such as the link of a routine that is never called. What is put here has its own
            // names.
            pin(0, Reason::fixed_reference);
            return;
        }
        freeze_tables(operand_bases(address), Reason::table);
        freeze_tables(next_bases(address), Reason::computed_jump);
    }

    void find_in_instruction(unsigned address) {
        const Cell& cell = cells_[address];
        const Fields fields = Fields::of(cell.word);
        const odra::Opcode& opcode = opcode_of(fields.tpg);
        if (operands_[address]) {
            expose(address, Reason::code_as_data);
        }
        if (is_modified(fields)) {
            find_in_modified(address, fields);
        }
        if (cell.is_sksb && fields.b == 6 && is_code(fields.n) && !offsets_b6_) {
            pin(fields.n, Reason::address_taken);
        } else if (holds_value(opcode, fields) && cell.names_operand) {
            freeze_tables(operand_bases(address), Reason::address_taken);
        } else if (opcode.form == odra::Form::call && operands_[fields.n]) {
            freeze(address, Reason::link_read);
            freeze_tables(next_bases(address), Reason::link_read);
        } else if (is_block_transfer(opcode) && hardware_.ferrite) {
            named_.set(odra::ferrite_start);
            for (unsigned i = 0; i < odra::track_words; ++i) {
                freeze(fields.n - fields.n % odra::track_words + i, Reason::block_transfer);
            }
            for (unsigned i = 0; i < odra::ferrite_words; ++i) {
                freeze(odra::ferrite_start + i, Reason::block_transfer);
            }
        }
    }

    void find_in_modified(unsigned address, const Fields& fields) {
        const Cell& cell = cells_[address];
        // A small number beside an index is an offset from a pointer, and the pointer has a name.
        const bool has_base = cell.names_operand || !is_code(fields.n);
        // A carry out of N raises the opcode.
        for (const unsigned tpg : {fields.tpg + 0U, fields.tpg + 1U}) {
            const odra::Opcode& opcode = opcode_of(tpg);
            if (opcode.operand == odra::Operand::address && fields.b != 6) {
                freeze_rest_of_blocks(operand_bases(address), Reason::computed_jump);
            } else if (uses_cell(opcode) && has_base) {
                freeze_tables(operand_bases(address), Reason::table);
            }
        }
        if (fields.b >= 6) {
            freeze(address, Reason::modified);
            if (cell.names_next || fields.k != 0) {
                freeze_rest_of_blocks(next_bases(address), Reason::computed_jump);
            }
        }
    }

    void add_evidence(unsigned address, const Usage& usage) {
        if (usage.computed_operands[address]) {
            freeze(address, Reason::seen_computed);
        }
        if (usage.computed_jumps[address]) {
            pin(address, Reason::seen_computed);
        }
    }

    void settle_fields(unsigned address) {
        if (!is_code(address)) {
            return;
        }
        const Fields fields = Fields::of(cells_[address].word);
        const odra::Opcode& opcode = opcode_of(fields.tpg);
        result_.patch_k[address] = !frozen_[address];
        if (frozen_[address] && !(fields.z && fields.b == 6)) {
            pin(fields.k, Reason::fixed_reference);
        }
        if ((!uses_cell(opcode) && !is_jump(opcode)) || (is_modified(fields) && fields.b < 6)) {
            return;
        }
        // `[n] = (n)` has one N for the cell and for the value.
        if (frozen_[address] || opcode.operand == odra::Operand::immediate) {
            pin(fields.n, Reason::fixed_reference);
        } else {
            result_.patch_n.set(address);
        }
    }

    void settle_place(unsigned address) {
        const Cell& cell = cells_[address];
        if (cell.kind == Kind::data && !links_[address] &&
            (!cell.is_alone || !operands_[address])) {
            pin(address, Reason::not_scalar);
        }
        if (result_.written[address] && ignores_writes(address, hardware_)) {
            pin(address, Reason::write_ignored);
        }
        if (hardware_.ferrite && odra::is_on_ferrite(address)) {
            pin(address, Reason::on_ferrite);
        }
    }

    void settle_link(unsigned link) {
        if (!links_[link]) {
            return;
        }
        const unsigned entry = (link + 2) % memory_words;
        result_.pairs[link] = link < entry && cells_[link].kind == Kind::data && is_code(entry) &&
                              result_.reasons[link] == Reason::none &&
                              result_.reasons[entry] == Reason::none;
        if (!result_.pairs[link]) {
            pin(link, Reason::link);
            pin(entry, Reason::entry);
        }
    }

    const Cells& cells_;
    const odra::Hardware& hardware_;
    Freedom result_;
    bool offsets_b6_ = false;
    CellSet frozen_;
    CellSet links_;
    CellSet entered_;  ///< Control may pass to it.
    CellSet operands_; ///< An instruction reads or writes it by its own address.
    CellSet named_;    ///< An operand, a link or the base of a table.
};

} // namespace

Freedom analyse(const Cells& cells, std::span<const Address> starts, const Usage& usage,
                const odra::Hardware& hardware) {
    return Analysis(cells, hardware).run(starts, usage);
}

} // namespace oddcore::drum::optimize
