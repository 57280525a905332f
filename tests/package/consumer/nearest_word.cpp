#include "oddcore/support/words.hpp"

#include <iostream>

int main() {
    std::cout << oddcore::nearest("drun", {"tape", "drum", "ferrite"}) << '\n';
}
