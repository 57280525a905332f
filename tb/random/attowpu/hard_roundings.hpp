#pragma once

#include "oddcore/random/attowpu/operands.hpp"

// Arguments whose true results lie within 2^-22 ULP of halfway between two floats: seven just
// below and seven just above. They show an error in the 46th bit, which rounding would hide from
// millions of random ones. They are the closest of 60 million tries each in long double.
namespace oddcore::attowpu::hard_roundings {

using Arguments = std::array<std::uint32_t, 14>;

inline constexpr Arguments sine{0x4967CB9B, 0x497D25C7, 0x40E70813, 0x4B1D730F, 0x41B21211,
                                0x4490DE41, 0x42195DBA, 0x4AA5A796, 0x3EF32001, 0x44681B68,
                                0x3EA3E18B, 0x49FEB3C1, 0x41D01E85, 0x42B7A68F};
inline constexpr Arguments tangent{0x408174DD, 0x43B055D2, 0x4A1CE1F0, 0x48DBCDFB, 0x48D02862,
                                   0x4218E3D9, 0x40A18BDB, 0x453C5846, 0x41DE6E08, 0x49CED458,
                                   0x45B22BD7, 0x48632AA3, 0x43969DEB, 0x4A138947};
inline constexpr Arguments exponential{0x4288942B, 0xC0781533, 0x408B904B, 0x428A94C5, 0x41F77C01,
                                       0xC069222D, 0xC0958582, 0x4178966E, 0xC159FA1E, 0xBEE0E6CD,
                                       0xBEED01AF, 0xBF157C82, 0x401B6C99, 0xBFD04462};
inline constexpr Arguments logarithm_2{0x40207AB9, 0x3DDE248E, 0x41AA85AB, 0x422A85AB, 0x40D6DADE,
                                       0x3DBF64F8, 0x417A6EB9, 0x3E0D64DE, 0x40E485EB, 0x416485EB,
                                       0x40DE248E, 0x4026A4A6, 0x3DD6DADE, 0x413F64F8};
inline constexpr Arguments logarithm_10{0x3DC1EC57, 0x3E381471, 0x40AAF8B3, 0x40335835, 0x3E24F8C4,
                                        0x41B1737E, 0x401AD0DF, 0x3E4E72FB, 0x3EF15103, 0x3F592BE8,
                                        0x40BDFD5C, 0x3E9AD210, 0x40DFB3A6, 0x4223A014};
inline constexpr Arguments logarithm_e{0x3E2B3421, 0x40504CB2, 0x3FDC4750, 0x410F12EC, 0x3D6A7D8C,
                                       0x4177FE4B, 0x3D2CD1A3, 0x404DC250, 0x3FA66C0B, 0x3F7FFFFE,
                                       0x3CA1C99F, 0x41C14367, 0x3EFE89CD, 0x3D13E105};

/// Their large exponents also magnify an error of the logarithm.
inline constexpr std::array<OperandPair, 14> power{{{0x3F68FAC2, 0xC2B45A30},
                                                    {0x3F51FA03, 0xC3067337},
                                                    {0x3F8CBCD7, 0xC2CB86DB},
                                                    {0x3FBCEB3C, 0x430EC83C},
                                                    {0x3F61E6F0, 0xC31E266D},
                                                    {0x3F9BB5CC, 0x431C4B75},
                                                    {0x3F700D4D, 0xC2E67EBA},
                                                    {0x3F64CD8B, 0x431E0E1B},
                                                    {0x3F49FE3F, 0xC34EFA52},
                                                    {0x3FB751E7, 0x43437F2A},
                                                    {0x3FAF3807, 0x4358A4D4},
                                                    {0x3F6CBA27, 0xC285DE44},
                                                    {0x3F5E5EF0, 0xC2863F02},
                                                    {0x3F4A5E69, 0x42B4BDB9}}};

/// FPOW rounds to 48 bits first, so its last bit turns 2^-49 away from halfway. With these, the
/// algorithm comes within 2^-56 of that point, and its lowest bits decide. They are the closest of
/// 75 billion tries.
inline constexpr std::array<OperandPair, 14> power_on_edge{{{0x3F5F8B91, 0xC3C04255},
                                                            {0x3FB36F53, 0x430FA32C},
                                                            {0x3F6C0FCD, 0xC45E565E},
                                                            {0x3F4EC6C7, 0xC3C422D2},
                                                            {0x3FAF071B, 0x433450B6},
                                                            {0x3F7658B5, 0xC4F5AA7C},
                                                            {0x3FABB2EE, 0xC328010F},
                                                            {0x3F41E8C0, 0xC358059B},
                                                            {0x3F6F25CE, 0x4459E5C0},
                                                            {0x3F50D9BA, 0xC3C9069C},
                                                            {0x3F9C2E51, 0xC3C9F0D6},
                                                            {0x3F6DAC5A, 0xC42AB63A},
                                                            {0x3F67869C, 0xC413335D},
                                                            {0x3F6B12AC, 0x44628B66}}};

} // namespace oddcore::attowpu::hard_roundings
