#include "oddcore/lockstep/odra/pin_devices.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <algorithm>

namespace oddcore::odra {

bool is_output(std::uint8_t device) {
    return device == printer_number ||
           std::ranges::count(punches, device, &TapeDevice::number) != 0;
}

void PinDevices::load(const Image& image, const Config& config, const InputLog& input) {
    clocks_per_word_ = config.number(clocks_per_word_key);
    clocks_to_tick_ = clocks_per_word_ - 1;
    ticks_ = 0;
    input_ = &input;
    keyboard_ = {};
    printer_ = {};
    for (const TapeDevice& reader : readers) {
        tapes_.at(reader.number) = {image.attachment(reader.key)};
    }
    waiting_.reset();
    transfers.clear();
}

void PinDevices::archive(Archive& archive) {
    keyboard_.archive(archive.within("keyboard"));
    printer_.archive(archive.within("printer"));
    for (const TapeDevice& reader : readers) {
        archive.number(reader.key, tapes_.at(reader.number).position);
    }
    archive.number("clocks_to_tick", clocks_to_tick_);
    archive.number("ticks", ticks_);
    archive_bytes(archive, "waiting_transfer", waiting_);
    if (archive.restores()) {
        transfers.clear();
    }
}

void PinDevices::offer_code(const Pins& pins, Word garbage) {
    const std::uint8_t device = pins.io_device_o;
    const bool has_code = look_at(device) == Keyboard::Status::has_code;
    pins.io_empty_i = has_code ? 0 : 1;
    if (has_code && pins.io_probe_o == 0) {
        const std::uint8_t code = next_code(device);
        pins.io_rdata_i = static_cast<std::uint8_t>(garbage << channels_of(device) | code);
        transfers.push_back({.device = device, .code = code});
    }
}

Keyboard::Status PinDevices::look_at(std::uint8_t device) {
    if (device == keyboard_number) {
        return keyboard_.look(*input_, harness_.progress().input_position);
    }
    const Tape& tape = tapes_.at(device);
    return tape.position < tape.rows.size() ? Keyboard::Status::has_code : Keyboard::Status::ended;
}

std::uint8_t PinDevices::next_code(std::uint8_t device) {
    Tape& tape = tapes_.at(device);
    return device == keyboard_number ? keyboard_.take() : tape.rows[tape.position++];
}

void PinDevices::serve_request(const Pins& pins) {
    const Request offered{pins.io_device_o, pins.io_probe_o != 0, pins.io_wdata_o};
    const std::optional<Request> request =
        harness_.handshake(waiting_, pins.io_req_o != 0 ? std::optional(offered) : std::nullopt,
                           pins.io_ready_i, "a device request");
    if (request && is_output(request->device)) {
        transfers.push_back(*request);
        if (request->device == printer_number) {
            print_code(printer_, request->code % 32U, harness_.progress().output);
        }
    } else if (request && request->code != 0) {
        harness_.complain("io_wdata_o is not 0 for an input or a probe");
    }
}

} // namespace oddcore::odra
