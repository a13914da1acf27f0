% A structure has pieces, each with a colour, a size and a way of lying. Some touch.

piece(s2,s2_p1). piece(s2,s2_p2). piece(s2,s2_p3).
piece(s4,s4_p1). piece(s4,s4_p2). piece(s4,s4_p3). piece(s4,s4_p4). piece(s4,s4_p5).
piece(s8,s8_p1). piece(s8,s8_p2). piece(s8,s8_p3).
piece(s15,s15_p1). piece(s15,s15_p2). piece(s15,s15_p3). piece(s15,s15_p4).
piece(s17,s17_p1). piece(s17,s17_p2).
piece(s19,s19_p1). piece(s19,s19_p2). piece(s19,s19_p3). piece(s19,s19_p4).
piece(s21,s21_p1). piece(s21,s21_p2). piece(s21,s21_p3).
piece(s22,s22_p1). piece(s22,s22_p2).
piece(s23,s23_p1). piece(s23,s23_p2). piece(s23,s23_p3). piece(s23,s23_p4).
piece(s27,s27_p1). piece(s27,s27_p2). piece(s27,s27_p3).
piece(s28,s28_p1). piece(s28,s28_p2).
piece(s32,s32_p1). piece(s32,s32_p2). piece(s32,s32_p3). piece(s32,s32_p4). piece(s32,s32_p5).
piece(s34,s34_p1). piece(s34,s34_p2).
piece(s35,s35_p1). piece(s35,s35_p2).
piece(s36,s36_p1). piece(s36,s36_p2). piece(s36,s36_p3).
piece(s38,s38_p1). piece(s38,s38_p2). piece(s38,s38_p3).
piece(s41,s41_p1). piece(s41,s41_p2). piece(s41,s41_p3). piece(s41,s41_p4). piece(s41,s41_p5).
piece(s48,s48_p1). piece(s48,s48_p2). piece(s48,s48_p3). piece(s48,s48_p4). piece(s48,s48_p5).
piece(s50,s50_p1). piece(s50,s50_p2). piece(s50,s50_p3). piece(s50,s50_p4). piece(s50,s50_p5).
piece(s52,s52_p1). piece(s52,s52_p2).
piece(s53,s53_p1). piece(s53,s53_p2). piece(s53,s53_p3). piece(s53,s53_p4).
piece(s55,s55_p1). piece(s55,s55_p2). piece(s55,s55_p3). piece(s55,s55_p4).
piece(s56,s56_p1). piece(s56,s56_p2). piece(s56,s56_p3). piece(s56,s56_p4). piece(s56,s56_p5).
piece(s58,s58_p1). piece(s58,s58_p2). piece(s58,s58_p3). piece(s58,s58_p4). piece(s58,s58_p5).
piece(s59,s59_p1). piece(s59,s59_p2). piece(s59,s59_p3). piece(s59,s59_p4).
piece(s61,s61_p1). piece(s61,s61_p2). piece(s61,s61_p3). piece(s61,s61_p4).
piece(s62,s62_p1). piece(s62,s62_p2).
piece(s65,s65_p1). piece(s65,s65_p2). piece(s65,s65_p3). piece(s65,s65_p4).
piece(s66,s66_p1). piece(s66,s66_p2). piece(s66,s66_p3).
piece(s72,s72_p1). piece(s72,s72_p2). piece(s72,s72_p3).
piece(s73,s73_p1). piece(s73,s73_p2). piece(s73,s73_p3).
piece(s74,s74_p1). piece(s74,s74_p2). piece(s74,s74_p3). piece(s74,s74_p4). piece(s74,s74_p5).
piece(s76,s76_p1). piece(s76,s76_p2). piece(s76,s76_p3).
piece(s77,s77_p1). piece(s77,s77_p2). piece(s77,s77_p3). piece(s77,s77_p4). piece(s77,s77_p5).
piece(s78,s78_p1). piece(s78,s78_p2). piece(s78,s78_p3). piece(s78,s78_p4). piece(s78,s78_p5).
piece(s79,s79_p1). piece(s79,s79_p2). piece(s79,s79_p3). piece(s79,s79_p4).
piece(s80,s80_p1). piece(s80,s80_p2). piece(s80,s80_p3). piece(s80,s80_p4).
piece(s83,s83_p1). piece(s83,s83_p2). piece(s83,s83_p3). piece(s83,s83_p4).
piece(s84,s84_p1). piece(s84,s84_p2). piece(s84,s84_p3). piece(s84,s84_p4).
piece(s85,s85_p1). piece(s85,s85_p2). piece(s85,s85_p3).
piece(s86,s86_p1). piece(s86,s86_p2). piece(s86,s86_p3). piece(s86,s86_p4). piece(s86,s86_p5).
piece(s87,s87_p1). piece(s87,s87_p2). piece(s87,s87_p3).
piece(s88,s88_p1). piece(s88,s88_p2). piece(s88,s88_p3). piece(s88,s88_p4). piece(s88,s88_p5).
piece(s92,s92_p1). piece(s92,s92_p2). piece(s92,s92_p3).
piece(s93,s93_p1). piece(s93,s93_p2). piece(s93,s93_p3). piece(s93,s93_p4).
piece(s96,s96_p1). piece(s96,s96_p2). piece(s96,s96_p3). piece(s96,s96_p4). piece(s96,s96_p5).
piece(s97,s97_p1). piece(s97,s97_p2).
piece(s100,s100_p1). piece(s100,s100_p2). piece(s100,s100_p3). piece(s100,s100_p4).
piece(s102,s102_p1). piece(s102,s102_p2). piece(s102,s102_p3). piece(s102,s102_p4).
piece(s104,s104_p1). piece(s104,s104_p2). piece(s104,s104_p3). piece(s104,s104_p4).
piece(s1,s1_p1). piece(s1,s1_p2).
piece(s3,s3_p1). piece(s3,s3_p2). piece(s3,s3_p3).
piece(s5,s5_p1). piece(s5,s5_p2). piece(s5,s5_p3).
piece(s6,s6_p1). piece(s6,s6_p2). piece(s6,s6_p3). piece(s6,s6_p4).
piece(s7,s7_p1). piece(s7,s7_p2).
piece(s9,s9_p1). piece(s9,s9_p2). piece(s9,s9_p3).
piece(s10,s10_p1). piece(s10,s10_p2). piece(s10,s10_p3). piece(s10,s10_p4).
piece(s11,s11_p1). piece(s11,s11_p2).
piece(s12,s12_p1). piece(s12,s12_p2). piece(s12,s12_p3). piece(s12,s12_p4).
piece(s13,s13_p1). piece(s13,s13_p2).
piece(s14,s14_p1). piece(s14,s14_p2). piece(s14,s14_p3). piece(s14,s14_p4). piece(s14,s14_p5).
piece(s16,s16_p1). piece(s16,s16_p2). piece(s16,s16_p3).
piece(s18,s18_p1). piece(s18,s18_p2).
piece(s20,s20_p1). piece(s20,s20_p2).
piece(s24,s24_p1). piece(s24,s24_p2).
piece(s25,s25_p1). piece(s25,s25_p2). piece(s25,s25_p3). piece(s25,s25_p4).
piece(s26,s26_p1). piece(s26,s26_p2). piece(s26,s26_p3). piece(s26,s26_p4). piece(s26,s26_p5).
piece(s29,s29_p1). piece(s29,s29_p2). piece(s29,s29_p3). piece(s29,s29_p4).
piece(s30,s30_p1). piece(s30,s30_p2). piece(s30,s30_p3).
piece(s31,s31_p1). piece(s31,s31_p2).
piece(s33,s33_p1). piece(s33,s33_p2). piece(s33,s33_p3). piece(s33,s33_p4).
piece(s37,s37_p1). piece(s37,s37_p2).
piece(s39,s39_p1). piece(s39,s39_p2).
piece(s40,s40_p1). piece(s40,s40_p2). piece(s40,s40_p3).
piece(s42,s42_p1). piece(s42,s42_p2). piece(s42,s42_p3). piece(s42,s42_p4). piece(s42,s42_p5).
piece(s43,s43_p1). piece(s43,s43_p2). piece(s43,s43_p3). piece(s43,s43_p4).
piece(s44,s44_p1). piece(s44,s44_p2). piece(s44,s44_p3). piece(s44,s44_p4).
piece(s45,s45_p1). piece(s45,s45_p2). piece(s45,s45_p3). piece(s45,s45_p4). piece(s45,s45_p5).
piece(s46,s46_p1). piece(s46,s46_p2). piece(s46,s46_p3).
piece(s47,s47_p1). piece(s47,s47_p2). piece(s47,s47_p3).
piece(s49,s49_p1). piece(s49,s49_p2). piece(s49,s49_p3).
piece(s51,s51_p1). piece(s51,s51_p2). piece(s51,s51_p3).
piece(s54,s54_p1). piece(s54,s54_p2). piece(s54,s54_p3). piece(s54,s54_p4). piece(s54,s54_p5).
piece(s57,s57_p1). piece(s57,s57_p2). piece(s57,s57_p3).
piece(s60,s60_p1). piece(s60,s60_p2). piece(s60,s60_p3).
piece(s63,s63_p1). piece(s63,s63_p2).
piece(s64,s64_p1). piece(s64,s64_p2).
piece(s67,s67_p1). piece(s67,s67_p2). piece(s67,s67_p3).
piece(s68,s68_p1). piece(s68,s68_p2). piece(s68,s68_p3). piece(s68,s68_p4). piece(s68,s68_p5).
piece(s69,s69_p1). piece(s69,s69_p2). piece(s69,s69_p3).
piece(s70,s70_p1). piece(s70,s70_p2). piece(s70,s70_p3).
piece(s71,s71_p1). piece(s71,s71_p2). piece(s71,s71_p3).
piece(s75,s75_p1). piece(s75,s75_p2). piece(s75,s75_p3).
piece(s81,s81_p1). piece(s81,s81_p2). piece(s81,s81_p3).
piece(s82,s82_p1). piece(s82,s82_p2).
piece(s89,s89_p1). piece(s89,s89_p2). piece(s89,s89_p3).
piece(s90,s90_p1). piece(s90,s90_p2). piece(s90,s90_p3). piece(s90,s90_p4).
piece(s91,s91_p1). piece(s91,s91_p2). piece(s91,s91_p3).
piece(s94,s94_p1). piece(s94,s94_p2). piece(s94,s94_p3).
piece(s95,s95_p1). piece(s95,s95_p2). piece(s95,s95_p3). piece(s95,s95_p4).
piece(s106,s106_p1). piece(s106,s106_p2).
piece(s108,s108_p1). piece(s108,s108_p2). piece(s108,s108_p3).
piece(s110,s110_p1). piece(s110,s110_p2). piece(s110,s110_p3). piece(s110,s110_p4). piece(s110,s110_p5).
piece(s112,s112_p1). piece(s112,s112_p2). piece(s112,s112_p3). piece(s112,s112_p4). piece(s112,s112_p5).
piece(s113,s113_p1). piece(s113,s113_p2). piece(s113,s113_p3). piece(s113,s113_p4). piece(s113,s113_p5).
piece(s116,s116_p1). piece(s116,s116_p2). piece(s116,s116_p3). piece(s116,s116_p4).
piece(s119,s119_p1). piece(s119,s119_p2). piece(s119,s119_p3). piece(s119,s119_p4). piece(s119,s119_p5).
piece(s123,s123_p1). piece(s123,s123_p2). piece(s123,s123_p3). piece(s123,s123_p4). piece(s123,s123_p5).
piece(s124,s124_p1). piece(s124,s124_p2). piece(s124,s124_p3). piece(s124,s124_p4). piece(s124,s124_p5).
piece(s125,s125_p1). piece(s125,s125_p2). piece(s125,s125_p3). piece(s125,s125_p4).
piece(s126,s126_p1). piece(s126,s126_p2). piece(s126,s126_p3).
piece(s127,s127_p1). piece(s127,s127_p2). piece(s127,s127_p3).
piece(s130,s130_p1). piece(s130,s130_p2). piece(s130,s130_p3). piece(s130,s130_p4).
piece(s131,s131_p1). piece(s131,s131_p2). piece(s131,s131_p3).
piece(s134,s134_p1). piece(s134,s134_p2). piece(s134,s134_p3). piece(s134,s134_p4). piece(s134,s134_p5).
piece(s135,s135_p1). piece(s135,s135_p2). piece(s135,s135_p3). piece(s135,s135_p4). piece(s135,s135_p5).
piece(s136,s136_p1). piece(s136,s136_p2). piece(s136,s136_p3). piece(s136,s136_p4). piece(s136,s136_p5).
piece(s138,s138_p1). piece(s138,s138_p2). piece(s138,s138_p3). piece(s138,s138_p4). piece(s138,s138_p5).
piece(s139,s139_p1). piece(s139,s139_p2). piece(s139,s139_p3). piece(s139,s139_p4). piece(s139,s139_p5).
piece(s141,s141_p1). piece(s141,s141_p2).
piece(s105,s105_p1). piece(s105,s105_p2). piece(s105,s105_p3). piece(s105,s105_p4).
piece(s107,s107_p1). piece(s107,s107_p2). piece(s107,s107_p3).
piece(s109,s109_p1). piece(s109,s109_p2).
piece(s111,s111_p1). piece(s111,s111_p2).
piece(s114,s114_p1). piece(s114,s114_p2).
piece(s115,s115_p1). piece(s115,s115_p2). piece(s115,s115_p3). piece(s115,s115_p4).
piece(s117,s117_p1). piece(s117,s117_p2). piece(s117,s117_p3). piece(s117,s117_p4). piece(s117,s117_p5).
piece(s118,s118_p1). piece(s118,s118_p2). piece(s118,s118_p3). piece(s118,s118_p4). piece(s118,s118_p5).
piece(s120,s120_p1). piece(s120,s120_p2). piece(s120,s120_p3).
piece(s121,s121_p1). piece(s121,s121_p2). piece(s121,s121_p3).
piece(s122,s122_p1). piece(s122,s122_p2).
piece(s128,s128_p1). piece(s128,s128_p2). piece(s128,s128_p3).
piece(s129,s129_p1). piece(s129,s129_p2). piece(s129,s129_p3).
piece(s132,s132_p1). piece(s132,s132_p2). piece(s132,s132_p3).
piece(s133,s133_p1). piece(s133,s133_p2). piece(s133,s133_p3). piece(s133,s133_p4). piece(s133,s133_p5).
piece(s137,s137_p1). piece(s137,s137_p2). piece(s137,s137_p3). piece(s137,s137_p4).
piece(s140,s140_p1). piece(s140,s140_p2).
piece(s142,s142_p1). piece(s142,s142_p2).
piece(s144,s144_p1). piece(s144,s144_p2).
piece(s145,s145_p1). piece(s145,s145_p2).

touches(s2_p1,s2_p2). touches(s2_p2,s2_p1). touches(s2_p1,s2_p3). touches(s2_p3,s2_p1).
touches(s4_p1,s4_p3). touches(s4_p3,s4_p1). touches(s4_p1,s4_p4). touches(s4_p4,s4_p1). touches(s4_p1,s4_p5). touches(s4_p5,s4_p1). touches(s4_p2,s4_p3). touches(s4_p3,s4_p2). touches(s4_p2,s4_p5). touches(s4_p5,s4_p2).
touches(s8_p1,s8_p2). touches(s8_p2,s8_p1). touches(s8_p1,s8_p3). touches(s8_p3,s8_p1).
touches(s15_p1,s15_p3). touches(s15_p3,s15_p1). touches(s15_p1,s15_p4). touches(s15_p4,s15_p1). touches(s15_p2,s15_p3). touches(s15_p3,s15_p2).
touches(s19_p1,s19_p4). touches(s19_p4,s19_p1).
touches(s21_p2,s21_p3). touches(s21_p3,s21_p2).
touches(s22_p1,s22_p2). touches(s22_p2,s22_p1).
touches(s23_p1,s23_p3). touches(s23_p3,s23_p1). touches(s23_p1,s23_p4). touches(s23_p4,s23_p1). touches(s23_p3,s23_p4). touches(s23_p4,s23_p3).
touches(s27_p1,s27_p3). touches(s27_p3,s27_p1).
touches(s32_p1,s32_p3). touches(s32_p3,s32_p1). touches(s32_p1,s32_p5). touches(s32_p5,s32_p1). touches(s32_p3,s32_p4). touches(s32_p4,s32_p3). touches(s32_p3,s32_p5). touches(s32_p5,s32_p3).
touches(s34_p1,s34_p2). touches(s34_p2,s34_p1).
touches(s35_p1,s35_p2). touches(s35_p2,s35_p1).
touches(s36_p1,s36_p3). touches(s36_p3,s36_p1).
touches(s41_p1,s41_p3). touches(s41_p3,s41_p1). touches(s41_p2,s41_p4). touches(s41_p4,s41_p2). touches(s41_p3,s41_p4). touches(s41_p4,s41_p3). touches(s41_p4,s41_p5). touches(s41_p5,s41_p4).
touches(s48_p1,s48_p2). touches(s48_p2,s48_p1).
touches(s50_p1,s50_p2). touches(s50_p2,s50_p1). touches(s50_p2,s50_p4). touches(s50_p4,s50_p2). touches(s50_p2,s50_p5). touches(s50_p5,s50_p2). touches(s50_p3,s50_p5). touches(s50_p5,s50_p3).
touches(s53_p2,s53_p3). touches(s53_p3,s53_p2).
touches(s56_p1,s56_p3). touches(s56_p3,s56_p1). touches(s56_p1,s56_p4). touches(s56_p4,s56_p1). touches(s56_p1,s56_p5). touches(s56_p5,s56_p1). touches(s56_p2,s56_p4). touches(s56_p4,s56_p2).
touches(s58_p1,s58_p3). touches(s58_p3,s58_p1). touches(s58_p1,s58_p4). touches(s58_p4,s58_p1). touches(s58_p2,s58_p3). touches(s58_p3,s58_p2).
touches(s59_p1,s59_p2). touches(s59_p2,s59_p1). touches(s59_p1,s59_p3). touches(s59_p3,s59_p1). touches(s59_p2,s59_p4). touches(s59_p4,s59_p2).
touches(s61_p1,s61_p2). touches(s61_p2,s61_p1). touches(s61_p1,s61_p3). touches(s61_p3,s61_p1). touches(s61_p1,s61_p4). touches(s61_p4,s61_p1). touches(s61_p2,s61_p3). touches(s61_p3,s61_p2).
touches(s65_p1,s65_p3). touches(s65_p3,s65_p1). touches(s65_p2,s65_p4). touches(s65_p4,s65_p2). touches(s65_p3,s65_p4). touches(s65_p4,s65_p3).
touches(s66_p2,s66_p3). touches(s66_p3,s66_p2).
touches(s72_p1,s72_p3). touches(s72_p3,s72_p1). touches(s72_p2,s72_p3). touches(s72_p3,s72_p2).
touches(s73_p2,s73_p3). touches(s73_p3,s73_p2).
touches(s74_p1,s74_p3). touches(s74_p3,s74_p1). touches(s74_p2,s74_p5). touches(s74_p5,s74_p2). touches(s74_p3,s74_p5). touches(s74_p5,s74_p3). touches(s74_p4,s74_p5). touches(s74_p5,s74_p4).
touches(s76_p1,s76_p2). touches(s76_p2,s76_p1). touches(s76_p1,s76_p3). touches(s76_p3,s76_p1).
touches(s77_p2,s77_p3). touches(s77_p3,s77_p2). touches(s77_p2,s77_p4). touches(s77_p4,s77_p2). touches(s77_p3,s77_p4). touches(s77_p4,s77_p3).
touches(s78_p1,s78_p3). touches(s78_p3,s78_p1). touches(s78_p1,s78_p4). touches(s78_p4,s78_p1). touches(s78_p3,s78_p4). touches(s78_p4,s78_p3). touches(s78_p3,s78_p5). touches(s78_p5,s78_p3). touches(s78_p4,s78_p5). touches(s78_p5,s78_p4).
touches(s79_p1,s79_p2). touches(s79_p2,s79_p1).
touches(s80_p1,s80_p3). touches(s80_p3,s80_p1). touches(s80_p1,s80_p4). touches(s80_p4,s80_p1).
touches(s83_p3,s83_p4). touches(s83_p4,s83_p3).
touches(s84_p1,s84_p2). touches(s84_p2,s84_p1). touches(s84_p3,s84_p4). touches(s84_p4,s84_p3).
touches(s85_p1,s85_p2). touches(s85_p2,s85_p1). touches(s85_p1,s85_p3). touches(s85_p3,s85_p1).
touches(s86_p1,s86_p3). touches(s86_p3,s86_p1). touches(s86_p3,s86_p5). touches(s86_p5,s86_p3).
touches(s87_p1,s87_p2). touches(s87_p2,s87_p1).
touches(s88_p3,s88_p5). touches(s88_p5,s88_p3).
touches(s93_p3,s93_p4). touches(s93_p4,s93_p3).
touches(s96_p2,s96_p4). touches(s96_p4,s96_p2). touches(s96_p2,s96_p5). touches(s96_p5,s96_p2). touches(s96_p3,s96_p5). touches(s96_p5,s96_p3).
touches(s97_p1,s97_p2). touches(s97_p2,s97_p1).
touches(s100_p1,s100_p2). touches(s100_p2,s100_p1). touches(s100_p1,s100_p3). touches(s100_p3,s100_p1).
touches(s102_p1,s102_p3). touches(s102_p3,s102_p1). touches(s102_p2,s102_p3). touches(s102_p3,s102_p2). touches(s102_p3,s102_p4). touches(s102_p4,s102_p3).
touches(s104_p1,s104_p2). touches(s104_p2,s104_p1). touches(s104_p2,s104_p4). touches(s104_p4,s104_p2).
touches(s3_p1,s3_p2). touches(s3_p2,s3_p1).
touches(s9_p2,s9_p3). touches(s9_p3,s9_p2).
touches(s10_p1,s10_p3). touches(s10_p3,s10_p1). touches(s10_p3,s10_p4). touches(s10_p4,s10_p3).
touches(s13_p1,s13_p2). touches(s13_p2,s13_p1).
touches(s14_p1,s14_p3). touches(s14_p3,s14_p1). touches(s14_p2,s14_p3). touches(s14_p3,s14_p2). touches(s14_p3,s14_p5). touches(s14_p5,s14_p3).
touches(s16_p1,s16_p3). touches(s16_p3,s16_p1).
touches(s20_p1,s20_p2). touches(s20_p2,s20_p1).
touches(s25_p2,s25_p3). touches(s25_p3,s25_p2).
touches(s26_p1,s26_p3). touches(s26_p3,s26_p1). touches(s26_p1,s26_p4). touches(s26_p4,s26_p1). touches(s26_p2,s26_p3). touches(s26_p3,s26_p2). touches(s26_p4,s26_p5). touches(s26_p5,s26_p4).
touches(s29_p2,s29_p4). touches(s29_p4,s29_p2). touches(s29_p3,s29_p4). touches(s29_p4,s29_p3).
touches(s30_p1,s30_p2). touches(s30_p2,s30_p1).
touches(s33_p1,s33_p2). touches(s33_p2,s33_p1). touches(s33_p1,s33_p3). touches(s33_p3,s33_p1). touches(s33_p2,s33_p3). touches(s33_p3,s33_p2). touches(s33_p3,s33_p4). touches(s33_p4,s33_p3).
touches(s40_p1,s40_p3). touches(s40_p3,s40_p1).
touches(s42_p1,s42_p4). touches(s42_p4,s42_p1).
touches(s45_p2,s45_p4). touches(s45_p4,s45_p2). touches(s45_p3,s45_p5). touches(s45_p5,s45_p3). touches(s45_p4,s45_p5). touches(s45_p5,s45_p4).
touches(s47_p1,s47_p3). touches(s47_p3,s47_p1). touches(s47_p2,s47_p3). touches(s47_p3,s47_p2).
touches(s49_p2,s49_p3). touches(s49_p3,s49_p2).
touches(s54_p1,s54_p2). touches(s54_p2,s54_p1). touches(s54_p2,s54_p4). touches(s54_p4,s54_p2).
touches(s60_p1,s60_p2). touches(s60_p2,s60_p1). touches(s60_p2,s60_p3). touches(s60_p3,s60_p2).
touches(s67_p1,s67_p2). touches(s67_p2,s67_p1). touches(s67_p2,s67_p3). touches(s67_p3,s67_p2).
touches(s68_p1,s68_p4). touches(s68_p4,s68_p1). touches(s68_p2,s68_p3). touches(s68_p3,s68_p2). touches(s68_p2,s68_p4). touches(s68_p4,s68_p2). touches(s68_p3,s68_p4). touches(s68_p4,s68_p3).
touches(s69_p1,s69_p2). touches(s69_p2,s69_p1). touches(s69_p1,s69_p3). touches(s69_p3,s69_p1).
touches(s70_p1,s70_p3). touches(s70_p3,s70_p1).
touches(s75_p1,s75_p2). touches(s75_p2,s75_p1).
touches(s81_p1,s81_p2). touches(s81_p2,s81_p1).
touches(s82_p1,s82_p2). touches(s82_p2,s82_p1).
touches(s89_p2,s89_p3). touches(s89_p3,s89_p2).
touches(s95_p3,s95_p4). touches(s95_p4,s95_p3).
touches(s108_p1,s108_p2). touches(s108_p2,s108_p1).
touches(s110_p1,s110_p2). touches(s110_p2,s110_p1). touches(s110_p1,s110_p5). touches(s110_p5,s110_p1). touches(s110_p2,s110_p4). touches(s110_p4,s110_p2). touches(s110_p2,s110_p5). touches(s110_p5,s110_p2).
touches(s112_p1,s112_p3). touches(s112_p3,s112_p1). touches(s112_p1,s112_p4). touches(s112_p4,s112_p1). touches(s112_p4,s112_p5). touches(s112_p5,s112_p4).
touches(s113_p1,s113_p5). touches(s113_p5,s113_p1). touches(s113_p3,s113_p4). touches(s113_p4,s113_p3).
touches(s116_p1,s116_p2). touches(s116_p2,s116_p1).
touches(s119_p1,s119_p2). touches(s119_p2,s119_p1). touches(s119_p2,s119_p4). touches(s119_p4,s119_p2). touches(s119_p3,s119_p5). touches(s119_p5,s119_p3).
touches(s123_p1,s123_p2). touches(s123_p2,s123_p1). touches(s123_p2,s123_p5). touches(s123_p5,s123_p2). touches(s123_p4,s123_p5). touches(s123_p5,s123_p4).
touches(s124_p1,s124_p3). touches(s124_p3,s124_p1). touches(s124_p2,s124_p3). touches(s124_p3,s124_p2). touches(s124_p2,s124_p5). touches(s124_p5,s124_p2).
touches(s125_p3,s125_p4). touches(s125_p4,s125_p3).
touches(s126_p1,s126_p2). touches(s126_p2,s126_p1). touches(s126_p2,s126_p3). touches(s126_p3,s126_p2).
touches(s130_p1,s130_p2). touches(s130_p2,s130_p1). touches(s130_p1,s130_p3). touches(s130_p3,s130_p1). touches(s130_p2,s130_p3). touches(s130_p3,s130_p2).
touches(s131_p2,s131_p3). touches(s131_p3,s131_p2).
touches(s134_p2,s134_p3). touches(s134_p3,s134_p2). touches(s134_p2,s134_p4). touches(s134_p4,s134_p2). touches(s134_p2,s134_p5). touches(s134_p5,s134_p2). touches(s134_p4,s134_p5). touches(s134_p5,s134_p4).
touches(s135_p1,s135_p3). touches(s135_p3,s135_p1). touches(s135_p2,s135_p5). touches(s135_p5,s135_p2). touches(s135_p3,s135_p5). touches(s135_p5,s135_p3). touches(s135_p4,s135_p5). touches(s135_p5,s135_p4).
touches(s136_p1,s136_p3). touches(s136_p3,s136_p1). touches(s136_p2,s136_p3). touches(s136_p3,s136_p2). touches(s136_p2,s136_p5). touches(s136_p5,s136_p2). touches(s136_p3,s136_p4). touches(s136_p4,s136_p3).
touches(s138_p1,s138_p4). touches(s138_p4,s138_p1). touches(s138_p2,s138_p4). touches(s138_p4,s138_p2). touches(s138_p2,s138_p5). touches(s138_p5,s138_p2).
touches(s139_p1,s139_p2). touches(s139_p2,s139_p1). touches(s139_p1,s139_p3). touches(s139_p3,s139_p1). touches(s139_p1,s139_p4). touches(s139_p4,s139_p1). touches(s139_p1,s139_p5). touches(s139_p5,s139_p1).
touches(s141_p1,s141_p2). touches(s141_p2,s141_p1).
touches(s105_p3,s105_p4). touches(s105_p4,s105_p3).
touches(s107_p1,s107_p2). touches(s107_p2,s107_p1). touches(s107_p1,s107_p3). touches(s107_p3,s107_p1).
touches(s114_p1,s114_p2). touches(s114_p2,s114_p1).
touches(s118_p4,s118_p5). touches(s118_p5,s118_p4).
touches(s120_p2,s120_p3). touches(s120_p3,s120_p2).
touches(s121_p2,s121_p3). touches(s121_p3,s121_p2).
touches(s122_p1,s122_p2). touches(s122_p2,s122_p1).
touches(s128_p1,s128_p3). touches(s128_p3,s128_p1).
touches(s129_p2,s129_p3). touches(s129_p3,s129_p2).
touches(s133_p2,s133_p3). touches(s133_p3,s133_p2). touches(s133_p3,s133_p5). touches(s133_p5,s133_p3).
touches(s144_p1,s144_p2). touches(s144_p2,s144_p1).

red(s2_p2).
red(s4_p3).
red(s15_p3).
red(s19_p3).
red(s21_p1).
red(s23_p1). red(s23_p2).
red(s27_p3).
red(s28_p1).
red(s32_p4). red(s32_p5).
red(s35_p2).
red(s41_p2).
red(s48_p4). red(s48_p5).
red(s50_p4).
red(s53_p2). red(s53_p4).
red(s55_p2). red(s55_p4).
red(s56_p3).
red(s58_p4).
red(s59_p2).
red(s61_p4).
red(s65_p1). red(s65_p3).
red(s66_p2).
red(s72_p1). red(s72_p3).
red(s73_p1).
red(s74_p1). red(s74_p5).
red(s76_p2).
red(s77_p2).
red(s79_p2). red(s79_p4).
red(s80_p1). red(s80_p2).
red(s83_p1).
red(s84_p3).
red(s86_p3).
red(s88_p3).
red(s93_p1). red(s93_p4).
red(s96_p1). red(s96_p2).
red(s100_p1). red(s100_p2). red(s100_p4).
red(s102_p1). red(s102_p2). red(s102_p3).
red(s104_p1).
red(s3_p1).
red(s6_p3). red(s6_p4).
red(s7_p2).
red(s11_p2).
red(s12_p1). red(s12_p2). red(s12_p4).
red(s14_p1). red(s14_p2). red(s14_p5).
red(s16_p1). red(s16_p3).
red(s18_p1).
red(s20_p1). red(s20_p2).
red(s24_p2).
red(s29_p1). red(s29_p2).
red(s30_p3).
red(s31_p1).
red(s40_p1). red(s40_p2).
red(s42_p3). red(s42_p4). red(s42_p5).
red(s43_p1).
red(s45_p2). red(s45_p3).
red(s46_p1).
red(s49_p1).
red(s51_p1).
red(s54_p3).
red(s57_p1). red(s57_p2).
red(s63_p1).
red(s64_p1). red(s64_p2).
red(s68_p1). red(s68_p5).
red(s69_p3).
red(s71_p2).
red(s75_p3).
red(s89_p1). red(s89_p2).
red(s90_p4).
red(s94_p1).
red(s95_p1).
red(s108_p2).
red(s110_p1). red(s110_p2). red(s110_p4).
red(s112_p1). red(s112_p4).
red(s113_p3). red(s113_p5).
red(s119_p1).
red(s123_p4).
red(s124_p3). red(s124_p4). red(s124_p5).
red(s125_p1).
red(s126_p2). red(s126_p3).
red(s130_p2). red(s130_p3).
red(s131_p1). red(s131_p2).
red(s134_p2).
red(s135_p1).
red(s136_p4). red(s136_p5).
red(s138_p2). red(s138_p3).
red(s139_p2). red(s139_p3).
red(s141_p1).
red(s105_p1). red(s105_p2). red(s105_p3).
red(s107_p3).
red(s109_p1).
red(s111_p2).
red(s115_p3).
red(s117_p1). red(s117_p4).
red(s118_p3). red(s118_p5).
red(s121_p1). red(s121_p2). red(s121_p3).
red(s122_p2).
red(s129_p1). red(s129_p3).
red(s133_p1). red(s133_p2). red(s133_p3). red(s133_p5).
red(s137_p3).
red(s140_p2).
red(s142_p2).
red(s145_p1).

green(s2_p3).
green(s4_p1).
green(s8_p1). green(s8_p2). green(s8_p3).
green(s17_p1).
green(s19_p2).
green(s21_p2). green(s21_p3).
green(s22_p1). green(s22_p2).
green(s27_p1).
green(s28_p2).
green(s32_p1). green(s32_p2). green(s32_p3).
green(s34_p1). green(s34_p2).
green(s35_p1).
green(s36_p2). green(s36_p3).
green(s38_p1). green(s38_p2). green(s38_p3).
green(s48_p1). green(s48_p3).
green(s50_p5).
green(s52_p1). green(s52_p2).
green(s53_p3).
green(s55_p1).
green(s56_p1). green(s56_p2). green(s56_p5).
green(s58_p5).
green(s61_p2). green(s61_p3).
green(s62_p1). green(s62_p2).
green(s65_p4).
green(s73_p2). green(s73_p3).
green(s74_p3). green(s74_p4).
green(s76_p3).
green(s77_p1). green(s77_p3). green(s77_p4).
green(s78_p2). green(s78_p5).
green(s79_p3).
green(s80_p3). green(s80_p4).
green(s83_p4).
green(s84_p2).
green(s85_p1). green(s85_p2). green(s85_p3).
green(s86_p1). green(s86_p4).
green(s87_p1). green(s87_p2). green(s87_p3).
green(s88_p1). green(s88_p2). green(s88_p4).
green(s92_p2). green(s92_p3).
green(s93_p2).
green(s96_p4).
green(s97_p1).
green(s102_p4).
green(s104_p3).
green(s1_p2).
green(s3_p2). green(s3_p3).
green(s5_p1). green(s5_p2).
green(s7_p1).
green(s9_p2).
green(s10_p1). green(s10_p2). green(s10_p3). green(s10_p4).
green(s11_p1).
green(s13_p1).
green(s14_p3).
green(s18_p2).
green(s26_p4).
green(s29_p3). green(s29_p4).
green(s33_p1). green(s33_p4).
green(s39_p1).
green(s40_p3).
green(s42_p1). green(s42_p2).
green(s43_p2). green(s43_p3).
green(s44_p1). green(s44_p4).
green(s45_p1). green(s45_p4). green(s45_p5).
green(s47_p2).
green(s51_p3).
green(s54_p1). green(s54_p2).
green(s57_p3).
green(s60_p2).
green(s63_p2).
green(s67_p1). green(s67_p2). green(s67_p3).
green(s68_p4).
green(s69_p1).
green(s70_p2).
green(s71_p3).
green(s81_p1). green(s81_p2). green(s81_p3).
green(s82_p1). green(s82_p2).
green(s89_p3).
green(s90_p2).
green(s91_p1).
green(s95_p4).
green(s106_p2).
green(s110_p3).
green(s112_p2).
green(s113_p2).
green(s116_p1). green(s116_p2). green(s116_p4).
green(s119_p3). green(s119_p4). green(s119_p5).
green(s123_p3).
green(s124_p2).
green(s125_p3). green(s125_p4).
green(s127_p2). green(s127_p3).
green(s135_p2). green(s135_p4).
green(s138_p1).
green(s139_p4). green(s139_p5).
green(s105_p4).
green(s107_p1).
green(s111_p1).
green(s114_p1).
green(s115_p1). green(s115_p2).
green(s117_p3).
green(s118_p4).
green(s120_p2).
green(s122_p1).
green(s128_p1). green(s128_p2).
green(s129_p2).
green(s132_p3).
green(s137_p2). green(s137_p4).
green(s140_p1).
green(s142_p1).
green(s144_p2).

blue(s2_p1).
blue(s4_p2). blue(s4_p4). blue(s4_p5).
blue(s15_p1). blue(s15_p2). blue(s15_p4).
blue(s17_p2).
blue(s19_p1). blue(s19_p4).
blue(s23_p3). blue(s23_p4).
blue(s27_p2).
blue(s36_p1).
blue(s41_p1). blue(s41_p3). blue(s41_p4). blue(s41_p5).
blue(s48_p2).
blue(s50_p1). blue(s50_p2). blue(s50_p3).
blue(s53_p1).
blue(s55_p3).
blue(s56_p4).
blue(s58_p1). blue(s58_p2). blue(s58_p3).
blue(s59_p1). blue(s59_p3). blue(s59_p4).
blue(s61_p1).
blue(s65_p2).
blue(s66_p1). blue(s66_p3).
blue(s72_p2).
blue(s74_p2).
blue(s76_p1).
blue(s77_p5).
blue(s78_p1). blue(s78_p3). blue(s78_p4).
blue(s79_p1).
blue(s83_p2). blue(s83_p3).
blue(s84_p1). blue(s84_p4).
blue(s86_p2). blue(s86_p5).
blue(s88_p5).
blue(s92_p1).
blue(s93_p3).
blue(s96_p3). blue(s96_p5).
blue(s97_p2).
blue(s100_p3).
blue(s104_p2). blue(s104_p4).
blue(s1_p1).
blue(s5_p3).
blue(s6_p1). blue(s6_p2).
blue(s9_p1). blue(s9_p3).
blue(s12_p3).
blue(s13_p2).
blue(s14_p4).
blue(s16_p2).
blue(s24_p1).
blue(s25_p1). blue(s25_p2). blue(s25_p3). blue(s25_p4).
blue(s26_p1). blue(s26_p2). blue(s26_p3). blue(s26_p5).
blue(s30_p1). blue(s30_p2).
blue(s31_p2).
blue(s33_p2). blue(s33_p3).
blue(s37_p1). blue(s37_p2).
blue(s39_p2).
blue(s43_p4).
blue(s44_p2). blue(s44_p3).
blue(s46_p2). blue(s46_p3).
blue(s47_p1). blue(s47_p3).
blue(s49_p2). blue(s49_p3).
blue(s51_p2).
blue(s54_p4). blue(s54_p5).
blue(s60_p1). blue(s60_p3).
blue(s68_p2). blue(s68_p3).
blue(s69_p2).
blue(s70_p1). blue(s70_p3).
blue(s71_p1).
blue(s75_p1). blue(s75_p2).
blue(s90_p1). blue(s90_p3).
blue(s91_p2). blue(s91_p3).
blue(s94_p2). blue(s94_p3).
blue(s95_p2). blue(s95_p3).
blue(s106_p1).
blue(s108_p1). blue(s108_p3).
blue(s110_p5).
blue(s112_p3). blue(s112_p5).
blue(s113_p1). blue(s113_p4).
blue(s116_p3).
blue(s119_p2).
blue(s123_p1). blue(s123_p2). blue(s123_p5).
blue(s124_p1).
blue(s125_p2).
blue(s126_p1).
blue(s127_p1).
blue(s130_p1). blue(s130_p4).
blue(s131_p3).
blue(s134_p1). blue(s134_p3). blue(s134_p4). blue(s134_p5).
blue(s135_p3). blue(s135_p5).
blue(s136_p1). blue(s136_p2). blue(s136_p3).
blue(s138_p4). blue(s138_p5).
blue(s139_p1).
blue(s141_p2).
blue(s107_p2).
blue(s109_p2).
blue(s114_p2).
blue(s115_p4).
blue(s117_p2). blue(s117_p5).
blue(s118_p1). blue(s118_p2).
blue(s120_p1). blue(s120_p3).
blue(s128_p3).
blue(s132_p1). blue(s132_p2).
blue(s133_p4).
blue(s137_p1).
blue(s144_p1).
blue(s145_p2).

small(s2_p3).
small(s4_p1). small(s4_p2). small(s4_p4). small(s4_p5).
small(s8_p1). small(s8_p3).
small(s15_p2). small(s15_p4).
small(s17_p2).
small(s19_p1). small(s19_p3). small(s19_p4).
small(s23_p1). small(s23_p4).
small(s27_p2). small(s27_p3).
small(s28_p1).
small(s32_p4). small(s32_p5).
small(s34_p2).
small(s36_p1). small(s36_p2).
small(s38_p1).
small(s41_p1). small(s41_p2). small(s41_p3).
small(s48_p1).
small(s50_p1). small(s50_p3). small(s50_p4).
small(s53_p1). small(s53_p2). small(s53_p4).
small(s55_p4).
small(s56_p1). small(s56_p2). small(s56_p3).
small(s58_p2). small(s58_p5).
small(s59_p2). small(s59_p3). small(s59_p4).
small(s61_p3). small(s61_p4).
small(s62_p1).
small(s65_p1). small(s65_p3).
small(s66_p1). small(s66_p2). small(s66_p3).
small(s73_p1). small(s73_p2).
small(s74_p1). small(s74_p2). small(s74_p5).
small(s76_p2).
small(s77_p3).
small(s78_p2). small(s78_p4).
small(s79_p1).
small(s80_p1). small(s80_p2). small(s80_p3).
small(s84_p1). small(s84_p3). small(s84_p4).
small(s86_p1). small(s86_p2). small(s86_p4). small(s86_p5).
small(s88_p3). small(s88_p5).
small(s92_p2).
small(s93_p2).
small(s96_p1). small(s96_p2). small(s96_p3).
small(s97_p2).
small(s100_p3).
small(s102_p1).
small(s104_p2). small(s104_p4).
small(s1_p1). small(s1_p2).
small(s3_p1). small(s3_p2).
small(s5_p1). small(s5_p3).
small(s6_p1). small(s6_p2).
small(s7_p1).
small(s9_p2). small(s9_p3).
small(s10_p1). small(s10_p2). small(s10_p4).
small(s12_p2). small(s12_p4).
small(s14_p5).
small(s16_p3).
small(s18_p1). small(s18_p2).
small(s24_p2).
small(s25_p3). small(s25_p4).
small(s26_p1). small(s26_p4).
small(s29_p2).
small(s30_p2). small(s30_p3).
small(s31_p1). small(s31_p2).
small(s33_p1). small(s33_p4).
small(s37_p1). small(s37_p2).
small(s39_p1).
small(s40_p3).
small(s42_p5).
small(s43_p4).
small(s44_p1). small(s44_p2). small(s44_p3). small(s44_p4).
small(s45_p2). small(s45_p4). small(s45_p5).
small(s46_p2). small(s46_p3).
small(s47_p2). small(s47_p3).
small(s49_p3).
small(s51_p1). small(s51_p3).
small(s54_p2). small(s54_p3). small(s54_p4). small(s54_p5).
small(s57_p1). small(s57_p2). small(s57_p3).
small(s60_p1).
small(s63_p1).
small(s64_p1).
small(s67_p1). small(s67_p2). small(s67_p3).
small(s68_p1). small(s68_p4).
small(s69_p2). small(s69_p3).
small(s70_p3).
small(s71_p2). small(s71_p3).
small(s75_p3).
small(s81_p1). small(s81_p3).
small(s82_p1). small(s82_p2).
small(s89_p2).
small(s90_p2). small(s90_p3). small(s90_p4).
small(s91_p1). small(s91_p3).
small(s94_p2).
small(s95_p2). small(s95_p4).
small(s108_p1). small(s108_p3).
small(s110_p2). small(s110_p5).
small(s112_p1). small(s112_p2). small(s112_p3).
small(s113_p1). small(s113_p2). small(s113_p5).
small(s116_p3).
small(s119_p1). small(s119_p2). small(s119_p3). small(s119_p4).
small(s123_p2). small(s123_p3). small(s123_p4).
small(s124_p3).
small(s125_p1). small(s125_p3).
small(s126_p1).
small(s127_p1). small(s127_p2).
small(s130_p1). small(s130_p4).
small(s134_p2). small(s134_p5).
small(s135_p1). small(s135_p4). small(s135_p5).
small(s136_p4).
small(s138_p1). small(s138_p2). small(s138_p3).
small(s139_p1). small(s139_p2). small(s139_p3). small(s139_p5).
small(s141_p1). small(s141_p2).
small(s105_p3). small(s105_p4).
small(s107_p3).
small(s109_p1). small(s109_p2).
small(s114_p1). small(s114_p2).
small(s115_p1). small(s115_p3).
small(s117_p3). small(s117_p4).
small(s118_p4). small(s118_p5).
small(s120_p1).
small(s121_p1).
small(s122_p1).
small(s128_p1). small(s128_p2).
small(s129_p3).
small(s132_p3).
small(s133_p1). small(s133_p2). small(s133_p4). small(s133_p5).
small(s137_p1). small(s137_p2). small(s137_p3).
small(s142_p1).
small(s144_p1). small(s144_p2).
small(s145_p1). small(s145_p2).

large(s2_p1). large(s2_p2).
large(s4_p3).
large(s8_p2).
large(s15_p1). large(s15_p3).
large(s17_p1).
large(s19_p2).
large(s21_p1). large(s21_p2). large(s21_p3).
large(s22_p1). large(s22_p2).
large(s23_p2). large(s23_p3).
large(s27_p1).
large(s28_p2).
large(s32_p1). large(s32_p2). large(s32_p3).
large(s34_p1).
large(s35_p1). large(s35_p2).
large(s36_p3).
large(s38_p2). large(s38_p3).
large(s41_p4). large(s41_p5).
large(s48_p2). large(s48_p3). large(s48_p4). large(s48_p5).
large(s50_p2). large(s50_p5).
large(s52_p1). large(s52_p2).
large(s53_p3).
large(s55_p1). large(s55_p2). large(s55_p3).
large(s56_p4). large(s56_p5).
large(s58_p1). large(s58_p3). large(s58_p4).
large(s59_p1).
large(s61_p1). large(s61_p2).
large(s62_p2).
large(s65_p2). large(s65_p4).
large(s72_p1). large(s72_p2). large(s72_p3).
large(s73_p3).
large(s74_p3). large(s74_p4).
large(s76_p1). large(s76_p3).
large(s77_p1). large(s77_p2). large(s77_p4). large(s77_p5).
large(s78_p1). large(s78_p3). large(s78_p5).
large(s79_p2). large(s79_p3). large(s79_p4).
large(s80_p4).
large(s83_p1). large(s83_p2). large(s83_p3). large(s83_p4).
large(s84_p2).
large(s85_p1). large(s85_p2). large(s85_p3).
large(s86_p3).
large(s87_p1). large(s87_p2). large(s87_p3).
large(s88_p1). large(s88_p2). large(s88_p4).
large(s92_p1). large(s92_p3).
large(s93_p1). large(s93_p3). large(s93_p4).
large(s96_p4). large(s96_p5).
large(s97_p1).
large(s100_p1). large(s100_p2). large(s100_p4).
large(s102_p2). large(s102_p3). large(s102_p4).
large(s104_p1). large(s104_p3).
large(s3_p3).
large(s5_p2).
large(s6_p3). large(s6_p4).
large(s7_p2).
large(s9_p1).
large(s10_p3).
large(s11_p1). large(s11_p2).
large(s12_p1). large(s12_p3).
large(s13_p1). large(s13_p2).
large(s14_p1). large(s14_p2). large(s14_p3). large(s14_p4).
large(s16_p1). large(s16_p2).
large(s20_p1). large(s20_p2).
large(s24_p1).
large(s25_p1). large(s25_p2).
large(s26_p2). large(s26_p3). large(s26_p5).
large(s29_p1). large(s29_p3). large(s29_p4).
large(s30_p1).
large(s33_p2). large(s33_p3).
large(s39_p2).
large(s40_p1). large(s40_p2).
large(s42_p1). large(s42_p2). large(s42_p3). large(s42_p4).
large(s43_p1). large(s43_p2). large(s43_p3).
large(s45_p1). large(s45_p3).
large(s46_p1).
large(s47_p1).
large(s49_p1). large(s49_p2).
large(s51_p2).
large(s54_p1).
large(s60_p2). large(s60_p3).
large(s63_p2).
large(s64_p2).
large(s68_p2). large(s68_p3). large(s68_p5).
large(s69_p1).
large(s70_p1). large(s70_p2).
large(s71_p1).
large(s75_p1). large(s75_p2).
large(s81_p2).
large(s89_p1). large(s89_p3).
large(s90_p1).
large(s91_p2).
large(s94_p1). large(s94_p3).
large(s95_p1). large(s95_p3).
large(s106_p1). large(s106_p2).
large(s108_p2).
large(s110_p1). large(s110_p3). large(s110_p4).
large(s112_p4). large(s112_p5).
large(s113_p3). large(s113_p4).
large(s116_p1). large(s116_p2). large(s116_p4).
large(s119_p5).
large(s123_p1). large(s123_p5).
large(s124_p1). large(s124_p2). large(s124_p4). large(s124_p5).
large(s125_p2). large(s125_p4).
large(s126_p2). large(s126_p3).
large(s127_p3).
large(s130_p2). large(s130_p3).
large(s131_p1). large(s131_p2). large(s131_p3).
large(s134_p1). large(s134_p3). large(s134_p4).
large(s135_p2). large(s135_p3).
large(s136_p1). large(s136_p2). large(s136_p3). large(s136_p5).
large(s138_p4). large(s138_p5).
large(s139_p4).
large(s105_p1). large(s105_p2).
large(s107_p1). large(s107_p2).
large(s111_p1). large(s111_p2).
large(s115_p2). large(s115_p4).
large(s117_p1). large(s117_p2). large(s117_p5).
large(s118_p1). large(s118_p2). large(s118_p3).
large(s120_p2). large(s120_p3).
large(s121_p2). large(s121_p3).
large(s122_p2).
large(s128_p3).
large(s129_p1). large(s129_p2).
large(s132_p1). large(s132_p2).
large(s133_p3).
large(s137_p4).
large(s140_p1). large(s140_p2).
large(s142_p2).

upright(s4_p5).
upright(s15_p1). upright(s15_p2). upright(s15_p3). upright(s15_p4).
upright(s17_p2).
upright(s19_p1). upright(s19_p3).
upright(s21_p3).
upright(s22_p1).
upright(s23_p1).
upright(s27_p3).
upright(s32_p2).
upright(s34_p2).
upright(s35_p2).
upright(s36_p2).
upright(s38_p1). upright(s38_p3).
upright(s41_p1). upright(s41_p2). upright(s41_p3). upright(s41_p4). upright(s41_p5).
upright(s50_p2). upright(s50_p3).
upright(s52_p2).
upright(s53_p1). upright(s53_p2). upright(s53_p4).
upright(s56_p1). upright(s56_p2). upright(s56_p4).
upright(s58_p2). upright(s58_p3). upright(s58_p4).
upright(s59_p2). upright(s59_p3).
upright(s62_p1).
upright(s65_p2). upright(s65_p3).
upright(s66_p3).
upright(s72_p1). upright(s72_p2).
upright(s74_p1). upright(s74_p2). upright(s74_p4).
upright(s76_p1). upright(s76_p2). upright(s76_p3).
upright(s77_p3). upright(s77_p5).
upright(s78_p3).
upright(s79_p2). upright(s79_p3).
upright(s80_p1). upright(s80_p2).
upright(s83_p1).
upright(s84_p2). upright(s84_p3).
upright(s85_p1).
upright(s86_p3). upright(s86_p5).
upright(s87_p2). upright(s87_p3).
upright(s88_p2). upright(s88_p3). upright(s88_p5).
upright(s92_p1). upright(s92_p2).
upright(s93_p1). upright(s93_p2). upright(s93_p3).
upright(s96_p1). upright(s96_p3). upright(s96_p4).
upright(s97_p2).
upright(s100_p4).
upright(s102_p1). upright(s102_p3).
upright(s104_p1). upright(s104_p2).
upright(s3_p3).
upright(s5_p1). upright(s5_p2). upright(s5_p3).
upright(s6_p3). upright(s6_p4).
upright(s7_p1).
upright(s9_p1). upright(s9_p3).
upright(s10_p1). upright(s10_p3).
upright(s11_p1). upright(s11_p2).
upright(s12_p2). upright(s12_p4).
upright(s13_p1).
upright(s14_p1). upright(s14_p2). upright(s14_p3). upright(s14_p4). upright(s14_p5).
upright(s16_p2). upright(s16_p3).
upright(s18_p1).
upright(s24_p1). upright(s24_p2).
upright(s25_p2).
upright(s26_p2). upright(s26_p3). upright(s26_p5).
upright(s29_p2). upright(s29_p3). upright(s29_p4).
upright(s30_p2). upright(s30_p3).
upright(s31_p1). upright(s31_p2).
upright(s33_p1). upright(s33_p2). upright(s33_p3). upright(s33_p4).
upright(s37_p1).
upright(s39_p1).
upright(s40_p2). upright(s40_p3).
upright(s42_p1). upright(s42_p2). upright(s42_p4). upright(s42_p5).
upright(s43_p2). upright(s43_p3). upright(s43_p4).
upright(s44_p3). upright(s44_p4).
upright(s45_p1). upright(s45_p3). upright(s45_p4).
upright(s47_p3).
upright(s49_p2). upright(s49_p3).
upright(s51_p2). upright(s51_p3).
upright(s54_p1). upright(s54_p2). upright(s54_p3). upright(s54_p4). upright(s54_p5).
upright(s57_p1). upright(s57_p2).
upright(s60_p2). upright(s60_p3).
upright(s63_p1). upright(s63_p2).
upright(s67_p1). upright(s67_p3).
upright(s68_p1). upright(s68_p4).
upright(s69_p1). upright(s69_p3).
upright(s70_p1). upright(s70_p2).
upright(s71_p2).
upright(s75_p1). upright(s75_p2). upright(s75_p3).
upright(s81_p1). upright(s81_p2). upright(s81_p3).
upright(s82_p2).
upright(s89_p1). upright(s89_p2). upright(s89_p3).
upright(s90_p2).
upright(s91_p1). upright(s91_p2). upright(s91_p3).
upright(s95_p4).
upright(s106_p1).
upright(s108_p2).
upright(s110_p3).
upright(s112_p1). upright(s112_p5).
upright(s113_p1). upright(s113_p2). upright(s113_p3). upright(s113_p4). upright(s113_p5).
upright(s116_p1). upright(s116_p4).
upright(s119_p1). upright(s119_p3).
upright(s123_p3).
upright(s125_p2). upright(s125_p3).
upright(s127_p1).
upright(s130_p3). upright(s130_p4).
upright(s131_p3).
upright(s134_p2). upright(s134_p5).
upright(s135_p3).
upright(s136_p3). upright(s136_p4). upright(s136_p5).
upright(s138_p1).
upright(s139_p1). upright(s139_p3). upright(s139_p4).
upright(s105_p1). upright(s105_p2).
upright(s107_p1).
upright(s109_p2).
upright(s111_p1).
upright(s114_p1). upright(s114_p2).
upright(s115_p2). upright(s115_p3).
upright(s117_p2). upright(s117_p3). upright(s117_p5).
upright(s118_p1).
upright(s120_p2). upright(s120_p3).
upright(s121_p1).
upright(s128_p2). upright(s128_p3).
upright(s129_p2).
upright(s132_p2).
upright(s133_p1). upright(s133_p2). upright(s133_p4). upright(s133_p5).
upright(s137_p1). upright(s137_p4).
upright(s140_p1). upright(s140_p2).
upright(s144_p1). upright(s144_p2).

flat(s2_p1). flat(s2_p2). flat(s2_p3).
flat(s4_p1). flat(s4_p2). flat(s4_p3). flat(s4_p4).
flat(s8_p1). flat(s8_p2). flat(s8_p3).
flat(s17_p1).
flat(s19_p2). flat(s19_p4).
flat(s21_p1). flat(s21_p2).
flat(s22_p2).
flat(s23_p2). flat(s23_p3). flat(s23_p4).
flat(s27_p1). flat(s27_p2).
flat(s28_p1). flat(s28_p2).
flat(s32_p1). flat(s32_p3). flat(s32_p4). flat(s32_p5).
flat(s34_p1).
flat(s35_p1).
flat(s36_p1). flat(s36_p3).
flat(s38_p2).
flat(s48_p1). flat(s48_p2). flat(s48_p3). flat(s48_p4). flat(s48_p5).
flat(s50_p1). flat(s50_p4). flat(s50_p5).
flat(s52_p1).
flat(s53_p3).
flat(s55_p1). flat(s55_p2). flat(s55_p3). flat(s55_p4).
flat(s56_p3). flat(s56_p5).
flat(s58_p1). flat(s58_p5).
flat(s59_p1). flat(s59_p4).
flat(s61_p1). flat(s61_p2). flat(s61_p3). flat(s61_p4).
flat(s62_p2).
flat(s65_p1). flat(s65_p4).
flat(s66_p1). flat(s66_p2).
flat(s72_p3).
flat(s73_p1). flat(s73_p2). flat(s73_p3).
flat(s74_p3). flat(s74_p5).
flat(s77_p1). flat(s77_p2). flat(s77_p4).
flat(s78_p1). flat(s78_p2). flat(s78_p4). flat(s78_p5).
flat(s79_p1). flat(s79_p4).
flat(s80_p3). flat(s80_p4).
flat(s83_p2). flat(s83_p3). flat(s83_p4).
flat(s84_p1). flat(s84_p4).
flat(s85_p2). flat(s85_p3).
flat(s86_p1). flat(s86_p2). flat(s86_p4).
flat(s87_p1).
flat(s88_p1). flat(s88_p4).
flat(s92_p3).
flat(s93_p4).
flat(s96_p2). flat(s96_p5).
flat(s97_p1).
flat(s100_p1). flat(s100_p2). flat(s100_p3).
flat(s102_p2). flat(s102_p4).
flat(s104_p3). flat(s104_p4).
flat(s1_p1). flat(s1_p2).
flat(s3_p1). flat(s3_p2).
flat(s6_p1). flat(s6_p2).
flat(s7_p2).
flat(s9_p2).
flat(s10_p2). flat(s10_p4).
flat(s12_p1). flat(s12_p3).
flat(s13_p2).
flat(s16_p1).
flat(s18_p2).
flat(s20_p1). flat(s20_p2).
flat(s25_p1). flat(s25_p3). flat(s25_p4).
flat(s26_p1). flat(s26_p4).
flat(s29_p1).
flat(s30_p1).
flat(s37_p2).
flat(s39_p2).
flat(s40_p1).
flat(s42_p3).
flat(s43_p1).
flat(s44_p1). flat(s44_p2).
flat(s45_p2). flat(s45_p5).
flat(s46_p1). flat(s46_p2). flat(s46_p3).
flat(s47_p1). flat(s47_p2).
flat(s49_p1).
flat(s51_p1).
flat(s57_p3).
flat(s60_p1).
flat(s64_p1). flat(s64_p2).
flat(s67_p2).
flat(s68_p2). flat(s68_p3). flat(s68_p5).
flat(s69_p2).
flat(s70_p3).
flat(s71_p1). flat(s71_p3).
flat(s82_p1).
flat(s90_p1). flat(s90_p3). flat(s90_p4).
flat(s94_p1). flat(s94_p2). flat(s94_p3).
flat(s95_p1). flat(s95_p2). flat(s95_p3).
flat(s106_p2).
flat(s108_p1). flat(s108_p3).
flat(s110_p1). flat(s110_p2). flat(s110_p4). flat(s110_p5).
flat(s112_p2). flat(s112_p3). flat(s112_p4).
flat(s116_p2). flat(s116_p3).
flat(s119_p2). flat(s119_p4). flat(s119_p5).
flat(s123_p1). flat(s123_p2). flat(s123_p4). flat(s123_p5).
flat(s124_p1). flat(s124_p2). flat(s124_p3). flat(s124_p4). flat(s124_p5).
flat(s125_p1). flat(s125_p4).
flat(s126_p1). flat(s126_p2). flat(s126_p3).
flat(s127_p2). flat(s127_p3).
flat(s130_p1). flat(s130_p2).
flat(s131_p1). flat(s131_p2).
flat(s134_p1). flat(s134_p3). flat(s134_p4).
flat(s135_p1). flat(s135_p2). flat(s135_p4). flat(s135_p5).
flat(s136_p1). flat(s136_p2).
flat(s138_p2). flat(s138_p3). flat(s138_p4). flat(s138_p5).
flat(s139_p2). flat(s139_p5).
flat(s141_p1). flat(s141_p2).
flat(s105_p3). flat(s105_p4).
flat(s107_p2). flat(s107_p3).
flat(s109_p1).
flat(s111_p2).
flat(s115_p1). flat(s115_p4).
flat(s117_p1). flat(s117_p4).
flat(s118_p2). flat(s118_p3). flat(s118_p4). flat(s118_p5).
flat(s120_p1).
flat(s121_p2). flat(s121_p3).
flat(s122_p1). flat(s122_p2).
flat(s128_p1).
flat(s129_p1). flat(s129_p3).
flat(s132_p1). flat(s132_p3).
flat(s133_p3).
flat(s137_p2). flat(s137_p3).
flat(s142_p1). flat(s142_p2).
flat(s145_p1). flat(s145_p2).

%draw piece(S,P) -> beside(P,S), shape(P,triangle).
%draw red(P) -> colour(P,red).
%draw green(P) -> colour(P,green).
%draw blue(P) -> colour(P,blue).
%draw small(P) -> width(P,1.8), height(P,2.8).
%draw large(P) -> width(P,3.4), height(P,5.4).
%draw upright(P) -> turn(P,0).
%draw flat(P) -> turn(P,90).
