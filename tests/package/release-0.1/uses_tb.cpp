// It names few headers, and relies on what they brought along.

#include <iostream>

#include <oddcore/tb/board/settings.hpp>
#include <oddcore/tb/lockstep/checker.hpp>
#include <oddcore/tb/random/attowpu/calculation_bins.hpp>
#include <oddcore/tb/random/km/bin_group.hpp>
#include <oddcore/tb/random/odra/strap_bins.hpp>

using namespace oddcore;

namespace {

struct PrintingHost : Host {
    void print(std::string_view text) override { std::cout << text; }
};

void multiply_in_lockstep() {
    const Machine& machine = machine_named("km");
    const Config config = machine.default_config();
    const std::string source = ".CODE\nMOV A, 6\nMUL A, 7\nOUTD A\nHALT\n";
    const Image image = machine.sources.front().assemble("p.kas", source, {}, config).image;
    InputLog input;
    PrintingHost host;
    const RunResult result = cosimulate(process_model(machine), *machine.make_rtl(),
                                        {machine, image, config, input}, host);
    std::cout << " after " << result.steps << " steps, " << name_of(result.stop) << '\n';
}

void fill_bins() {
    Bins bins;
    km::Cross(bins, "shift {} by {}", {"left"}, km::numbers_from(1, 2)).hit(0, 1);

    odra::Cross tracks("track", {{"read"}, odra::numbered("{}", 0, 1)});
    tracks.declare_all(bins, [](const std::vector<std::size_t>& at) { return at[1] == 1; });
    tracks.hit(bins, {0, 1});

    attowpu::NamedBins named(bins);
    named.declare_cross("queue", {{"full", "empty"}});
    named.hit("queue", "empty");

    for (std::size_t bin = 0; bin < bins.names.size(); ++bin) {
        std::cout << bins.names[bin] << ": " << bins.hits[bin] << '\n';
    }

    const std::size_t own = bins.names.size();
    attowpu::declare_calculations(named);
    const std::size_t with_calculations = bins.names.size();
    const odra::StrapBins straps(bins);
    std::cout << (own < with_calculations && with_calculations < bins.names.size()) << '\n';
}

} // namespace

extern "C" int sc_main(int /*argc*/, char** /*argv*/) {
    multiply_in_lockstep();
    fill_bins();
    std::cout << board::usual_board << '\n';
    return 0;
}
