// The SystemC library does not link without this function, but calls it only from its own main().
// The tests have Catch2's, and start the kernel themselves.
extern "C" int sc_main(int /*argc*/, char** /*argv*/) {
    return 1;
}
