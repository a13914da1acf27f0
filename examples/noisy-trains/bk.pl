% A train has cars, and each car has a roof or none, some wheels and a load.

has_car(t1,t1_c1). has_car(t1,t1_c2).
has_car(t7,t7_c1). has_car(t7,t7_c2). has_car(t7,t7_c3).
has_car(t9,t9_c1). has_car(t9,t9_c2).
has_car(t19,t19_c1). has_car(t19,t19_c2).
has_car(t31,t31_c1). has_car(t31,t31_c2).
has_car(t33,t33_c1). has_car(t33,t33_c2). has_car(t33,t33_c3). has_car(t33,t33_c4).
has_car(t39,t39_c1). has_car(t39,t39_c2). has_car(t39,t39_c3). has_car(t39,t39_c4).
has_car(t41,t41_c1). has_car(t41,t41_c2). has_car(t41,t41_c3). has_car(t41,t41_c4).
has_car(t43,t43_c1). has_car(t43,t43_c2). has_car(t43,t43_c3). has_car(t43,t43_c4).
has_car(t45,t45_c1). has_car(t45,t45_c2). has_car(t45,t45_c3).
has_car(t47,t47_c1). has_car(t47,t47_c2).
has_car(t49,t49_c1). has_car(t49,t49_c2). has_car(t49,t49_c3). has_car(t49,t49_c4).
has_car(t57,t57_c1). has_car(t57,t57_c2).
has_car(t65,t65_c1). has_car(t65,t65_c2). has_car(t65,t65_c3).
has_car(t66,t66_c1). has_car(t66,t66_c2). has_car(t66,t66_c3). has_car(t66,t66_c4).
has_car(t74,t74_c1). has_car(t74,t74_c2). has_car(t74,t74_c3). has_car(t74,t74_c4).
has_car(t78,t78_c1). has_car(t78,t78_c2).
has_car(t81,t81_c1). has_car(t81,t81_c2). has_car(t81,t81_c3). has_car(t81,t81_c4).
has_car(t85,t85_c1). has_car(t85,t85_c2). has_car(t85,t85_c3). has_car(t85,t85_c4).
has_car(t92,t92_c1). has_car(t92,t92_c2). has_car(t92,t92_c3).
has_car(t95,t95_c1). has_car(t95,t95_c2).
has_car(t96,t96_c1). has_car(t96,t96_c2). has_car(t96,t96_c3).
has_car(t104,t104_c1). has_car(t104,t104_c2). has_car(t104,t104_c3). has_car(t104,t104_c4).
has_car(t106,t106_c1). has_car(t106,t106_c2). has_car(t106,t106_c3).
has_car(t109,t109_c1). has_car(t109,t109_c2).
has_car(t110,t110_c1). has_car(t110,t110_c2). has_car(t110,t110_c3). has_car(t110,t110_c4).
has_car(t111,t111_c1). has_car(t111,t111_c2).
has_car(t118,t118_c1). has_car(t118,t118_c2). has_car(t118,t118_c3).
has_car(t120,t120_c1). has_car(t120,t120_c2). has_car(t120,t120_c3).
has_car(t122,t122_c1). has_car(t122,t122_c2). has_car(t122,t122_c3). has_car(t122,t122_c4).
has_car(t125,t125_c1). has_car(t125,t125_c2). has_car(t125,t125_c3). has_car(t125,t125_c4).
has_car(t138,t138_c1). has_car(t138,t138_c2). has_car(t138,t138_c3).
has_car(t143,t143_c1). has_car(t143,t143_c2). has_car(t143,t143_c3).
has_car(t144,t144_c1). has_car(t144,t144_c2).
has_car(t150,t150_c1). has_car(t150,t150_c2). has_car(t150,t150_c3). has_car(t150,t150_c4).
has_car(t155,t155_c1). has_car(t155,t155_c2). has_car(t155,t155_c3). has_car(t155,t155_c4).
has_car(t160,t160_c1). has_car(t160,t160_c2). has_car(t160,t160_c3).
has_car(t162,t162_c1). has_car(t162,t162_c2). has_car(t162,t162_c3).
has_car(t167,t167_c1). has_car(t167,t167_c2). has_car(t167,t167_c3). has_car(t167,t167_c4).
has_car(t172,t172_c1). has_car(t172,t172_c2). has_car(t172,t172_c3). has_car(t172,t172_c4).
has_car(t182,t182_c1). has_car(t182,t182_c2). has_car(t182,t182_c3). has_car(t182,t182_c4).
has_car(t183,t183_c1). has_car(t183,t183_c2).
has_car(t185,t185_c1). has_car(t185,t185_c2). has_car(t185,t185_c3). has_car(t185,t185_c4).
has_car(t188,t188_c1). has_car(t188,t188_c2). has_car(t188,t188_c3). has_car(t188,t188_c4).
has_car(t190,t190_c1). has_car(t190,t190_c2). has_car(t190,t190_c3).
has_car(t194,t194_c1). has_car(t194,t194_c2). has_car(t194,t194_c3).
has_car(t195,t195_c1). has_car(t195,t195_c2).
has_car(t199,t199_c1). has_car(t199,t199_c2). has_car(t199,t199_c3). has_car(t199,t199_c4).
has_car(t200,t200_c1). has_car(t200,t200_c2). has_car(t200,t200_c3). has_car(t200,t200_c4).
has_car(t201,t201_c1). has_car(t201,t201_c2). has_car(t201,t201_c3).
has_car(t2,t2_c1). has_car(t2,t2_c2).
has_car(t3,t3_c1). has_car(t3,t3_c2).
has_car(t4,t4_c1). has_car(t4,t4_c2). has_car(t4,t4_c3). has_car(t4,t4_c4).
has_car(t5,t5_c1). has_car(t5,t5_c2).
has_car(t6,t6_c1). has_car(t6,t6_c2).
has_car(t8,t8_c1). has_car(t8,t8_c2).
has_car(t10,t10_c1). has_car(t10,t10_c2). has_car(t10,t10_c3).
has_car(t11,t11_c1). has_car(t11,t11_c2).
has_car(t12,t12_c1). has_car(t12,t12_c2). has_car(t12,t12_c3). has_car(t12,t12_c4).
has_car(t13,t13_c1). has_car(t13,t13_c2). has_car(t13,t13_c3).
has_car(t14,t14_c1). has_car(t14,t14_c2). has_car(t14,t14_c3).
has_car(t15,t15_c1). has_car(t15,t15_c2).
has_car(t16,t16_c1). has_car(t16,t16_c2). has_car(t16,t16_c3).
has_car(t17,t17_c1). has_car(t17,t17_c2). has_car(t17,t17_c3).
has_car(t18,t18_c1). has_car(t18,t18_c2).
has_car(t20,t20_c1). has_car(t20,t20_c2). has_car(t20,t20_c3). has_car(t20,t20_c4).
has_car(t21,t21_c1). has_car(t21,t21_c2).
has_car(t22,t22_c1). has_car(t22,t22_c2).
has_car(t23,t23_c1). has_car(t23,t23_c2). has_car(t23,t23_c3). has_car(t23,t23_c4).
has_car(t24,t24_c1). has_car(t24,t24_c2).
has_car(t25,t25_c1). has_car(t25,t25_c2).
has_car(t26,t26_c1). has_car(t26,t26_c2).
has_car(t27,t27_c1). has_car(t27,t27_c2).
has_car(t28,t28_c1). has_car(t28,t28_c2). has_car(t28,t28_c3).
has_car(t29,t29_c1). has_car(t29,t29_c2).
has_car(t30,t30_c1). has_car(t30,t30_c2).
has_car(t32,t32_c1). has_car(t32,t32_c2). has_car(t32,t32_c3). has_car(t32,t32_c4).
has_car(t34,t34_c1). has_car(t34,t34_c2). has_car(t34,t34_c3). has_car(t34,t34_c4).
has_car(t35,t35_c1). has_car(t35,t35_c2). has_car(t35,t35_c3). has_car(t35,t35_c4).
has_car(t36,t36_c1). has_car(t36,t36_c2). has_car(t36,t36_c3). has_car(t36,t36_c4).
has_car(t37,t37_c1). has_car(t37,t37_c2). has_car(t37,t37_c3).
has_car(t38,t38_c1). has_car(t38,t38_c2). has_car(t38,t38_c3). has_car(t38,t38_c4).
has_car(t40,t40_c1). has_car(t40,t40_c2). has_car(t40,t40_c3).
has_car(t42,t42_c1). has_car(t42,t42_c2).
has_car(t44,t44_c1). has_car(t44,t44_c2). has_car(t44,t44_c3). has_car(t44,t44_c4).
has_car(t46,t46_c1). has_car(t46,t46_c2). has_car(t46,t46_c3).
has_car(t48,t48_c1). has_car(t48,t48_c2).
has_car(t50,t50_c1). has_car(t50,t50_c2).
has_car(t51,t51_c1). has_car(t51,t51_c2). has_car(t51,t51_c3). has_car(t51,t51_c4).
has_car(t52,t52_c1). has_car(t52,t52_c2).
has_car(t53,t53_c1). has_car(t53,t53_c2). has_car(t53,t53_c3).
has_car(t54,t54_c1). has_car(t54,t54_c2).
has_car(t55,t55_c1). has_car(t55,t55_c2).
has_car(t56,t56_c1). has_car(t56,t56_c2). has_car(t56,t56_c3). has_car(t56,t56_c4).
has_car(t58,t58_c1). has_car(t58,t58_c2). has_car(t58,t58_c3).
has_car(t59,t59_c1). has_car(t59,t59_c2). has_car(t59,t59_c3). has_car(t59,t59_c4).
has_car(t60,t60_c1). has_car(t60,t60_c2).
has_car(t61,t61_c1). has_car(t61,t61_c2). has_car(t61,t61_c3).
has_car(t62,t62_c1). has_car(t62,t62_c2). has_car(t62,t62_c3). has_car(t62,t62_c4).
has_car(t63,t63_c1). has_car(t63,t63_c2).
has_car(t202,t202_c1). has_car(t202,t202_c2). has_car(t202,t202_c3).
has_car(t205,t205_c1). has_car(t205,t205_c2). has_car(t205,t205_c3).
has_car(t211,t211_c1). has_car(t211,t211_c2). has_car(t211,t211_c3). has_car(t211,t211_c4).
has_car(t226,t226_c1). has_car(t226,t226_c2). has_car(t226,t226_c3). has_car(t226,t226_c4).
has_car(t228,t228_c1). has_car(t228,t228_c2). has_car(t228,t228_c3). has_car(t228,t228_c4).
has_car(t231,t231_c1). has_car(t231,t231_c2). has_car(t231,t231_c3). has_car(t231,t231_c4).
has_car(t233,t233_c1). has_car(t233,t233_c2).
has_car(t240,t240_c1). has_car(t240,t240_c2). has_car(t240,t240_c3). has_car(t240,t240_c4).
has_car(t247,t247_c1). has_car(t247,t247_c2). has_car(t247,t247_c3).
has_car(t249,t249_c1). has_car(t249,t249_c2). has_car(t249,t249_c3).
has_car(t253,t253_c1). has_car(t253,t253_c2). has_car(t253,t253_c3). has_car(t253,t253_c4).
has_car(t261,t261_c1). has_car(t261,t261_c2).
has_car(t268,t268_c1). has_car(t268,t268_c2). has_car(t268,t268_c3).
has_car(t269,t269_c1). has_car(t269,t269_c2). has_car(t269,t269_c3). has_car(t269,t269_c4).
has_car(t274,t274_c1). has_car(t274,t274_c2). has_car(t274,t274_c3). has_car(t274,t274_c4).
has_car(t276,t276_c1). has_car(t276,t276_c2). has_car(t276,t276_c3). has_car(t276,t276_c4).
has_car(t277,t277_c1). has_car(t277,t277_c2). has_car(t277,t277_c3).
has_car(t278,t278_c1). has_car(t278,t278_c2). has_car(t278,t278_c3). has_car(t278,t278_c4).
has_car(t285,t285_c1). has_car(t285,t285_c2).
has_car(t286,t286_c1). has_car(t286,t286_c2). has_car(t286,t286_c3).
has_car(t203,t203_c1). has_car(t203,t203_c2). has_car(t203,t203_c3). has_car(t203,t203_c4).
has_car(t204,t204_c1). has_car(t204,t204_c2). has_car(t204,t204_c3). has_car(t204,t204_c4).
has_car(t206,t206_c1). has_car(t206,t206_c2). has_car(t206,t206_c3). has_car(t206,t206_c4).
has_car(t207,t207_c1). has_car(t207,t207_c2). has_car(t207,t207_c3).
has_car(t208,t208_c1). has_car(t208,t208_c2). has_car(t208,t208_c3). has_car(t208,t208_c4).
has_car(t209,t209_c1). has_car(t209,t209_c2).
has_car(t210,t210_c1). has_car(t210,t210_c2).
has_car(t212,t212_c1). has_car(t212,t212_c2).
has_car(t213,t213_c1). has_car(t213,t213_c2). has_car(t213,t213_c3).
has_car(t214,t214_c1). has_car(t214,t214_c2).
has_car(t215,t215_c1). has_car(t215,t215_c2). has_car(t215,t215_c3). has_car(t215,t215_c4).
has_car(t216,t216_c1). has_car(t216,t216_c2).
has_car(t217,t217_c1). has_car(t217,t217_c2). has_car(t217,t217_c3). has_car(t217,t217_c4).
has_car(t218,t218_c1). has_car(t218,t218_c2). has_car(t218,t218_c3).
has_car(t219,t219_c1). has_car(t219,t219_c2).
has_car(t220,t220_c1). has_car(t220,t220_c2).
has_car(t221,t221_c1). has_car(t221,t221_c2). has_car(t221,t221_c3). has_car(t221,t221_c4).
has_car(t222,t222_c1). has_car(t222,t222_c2).
has_car(t223,t223_c1). has_car(t223,t223_c2). has_car(t223,t223_c3). has_car(t223,t223_c4).
has_car(t224,t224_c1). has_car(t224,t224_c2). has_car(t224,t224_c3). has_car(t224,t224_c4).

has_load(t1_c1,t1_l1). has_load(t1_c2,t1_l2).
has_load(t7_c1,t7_l1). has_load(t7_c2,t7_l2). has_load(t7_c3,t7_l3).
has_load(t9_c1,t9_l1). has_load(t9_c2,t9_l2).
has_load(t19_c1,t19_l1). has_load(t19_c2,t19_l2).
has_load(t31_c1,t31_l1). has_load(t31_c2,t31_l2).
has_load(t33_c1,t33_l1). has_load(t33_c2,t33_l2). has_load(t33_c3,t33_l3). has_load(t33_c4,t33_l4).
has_load(t39_c1,t39_l1). has_load(t39_c2,t39_l2). has_load(t39_c3,t39_l3). has_load(t39_c4,t39_l4).
has_load(t41_c1,t41_l1). has_load(t41_c2,t41_l2). has_load(t41_c3,t41_l3). has_load(t41_c4,t41_l4).
has_load(t43_c1,t43_l1). has_load(t43_c2,t43_l2). has_load(t43_c3,t43_l3). has_load(t43_c4,t43_l4).
has_load(t45_c1,t45_l1). has_load(t45_c2,t45_l2). has_load(t45_c3,t45_l3).
has_load(t47_c1,t47_l1). has_load(t47_c2,t47_l2).
has_load(t49_c1,t49_l1). has_load(t49_c2,t49_l2). has_load(t49_c3,t49_l3). has_load(t49_c4,t49_l4).
has_load(t57_c1,t57_l1). has_load(t57_c2,t57_l2).
has_load(t65_c1,t65_l1). has_load(t65_c2,t65_l2). has_load(t65_c3,t65_l3).
has_load(t66_c1,t66_l1). has_load(t66_c2,t66_l2). has_load(t66_c3,t66_l3). has_load(t66_c4,t66_l4).
has_load(t74_c1,t74_l1). has_load(t74_c2,t74_l2). has_load(t74_c3,t74_l3). has_load(t74_c4,t74_l4).
has_load(t78_c1,t78_l1). has_load(t78_c2,t78_l2).
has_load(t81_c1,t81_l1). has_load(t81_c2,t81_l2). has_load(t81_c3,t81_l3). has_load(t81_c4,t81_l4).
has_load(t85_c1,t85_l1). has_load(t85_c2,t85_l2). has_load(t85_c3,t85_l3). has_load(t85_c4,t85_l4).
has_load(t92_c1,t92_l1). has_load(t92_c2,t92_l2). has_load(t92_c3,t92_l3).
has_load(t95_c1,t95_l1). has_load(t95_c2,t95_l2).
has_load(t96_c1,t96_l1). has_load(t96_c2,t96_l2). has_load(t96_c3,t96_l3).
has_load(t104_c1,t104_l1). has_load(t104_c2,t104_l2). has_load(t104_c3,t104_l3). has_load(t104_c4,t104_l4).
has_load(t106_c1,t106_l1). has_load(t106_c2,t106_l2). has_load(t106_c3,t106_l3).
has_load(t109_c1,t109_l1). has_load(t109_c2,t109_l2).
has_load(t110_c1,t110_l1). has_load(t110_c2,t110_l2). has_load(t110_c3,t110_l3). has_load(t110_c4,t110_l4).
has_load(t111_c1,t111_l1). has_load(t111_c2,t111_l2).
has_load(t118_c1,t118_l1). has_load(t118_c2,t118_l2). has_load(t118_c3,t118_l3).
has_load(t120_c1,t120_l1). has_load(t120_c2,t120_l2). has_load(t120_c3,t120_l3).
has_load(t122_c1,t122_l1). has_load(t122_c2,t122_l2). has_load(t122_c3,t122_l3). has_load(t122_c4,t122_l4).
has_load(t125_c1,t125_l1). has_load(t125_c2,t125_l2). has_load(t125_c3,t125_l3). has_load(t125_c4,t125_l4).
has_load(t138_c1,t138_l1). has_load(t138_c2,t138_l2). has_load(t138_c3,t138_l3).
has_load(t143_c1,t143_l1). has_load(t143_c2,t143_l2). has_load(t143_c3,t143_l3).
has_load(t144_c1,t144_l1). has_load(t144_c2,t144_l2).
has_load(t150_c1,t150_l1). has_load(t150_c2,t150_l2). has_load(t150_c3,t150_l3). has_load(t150_c4,t150_l4).
has_load(t155_c1,t155_l1). has_load(t155_c2,t155_l2). has_load(t155_c3,t155_l3). has_load(t155_c4,t155_l4).
has_load(t160_c1,t160_l1). has_load(t160_c2,t160_l2). has_load(t160_c3,t160_l3).
has_load(t162_c1,t162_l1). has_load(t162_c2,t162_l2). has_load(t162_c3,t162_l3).
has_load(t167_c1,t167_l1). has_load(t167_c2,t167_l2). has_load(t167_c3,t167_l3). has_load(t167_c4,t167_l4).
has_load(t172_c1,t172_l1). has_load(t172_c2,t172_l2). has_load(t172_c3,t172_l3). has_load(t172_c4,t172_l4).
has_load(t182_c1,t182_l1). has_load(t182_c2,t182_l2). has_load(t182_c3,t182_l3). has_load(t182_c4,t182_l4).
has_load(t183_c1,t183_l1). has_load(t183_c2,t183_l2).
has_load(t185_c1,t185_l1). has_load(t185_c2,t185_l2). has_load(t185_c3,t185_l3). has_load(t185_c4,t185_l4).
has_load(t188_c1,t188_l1). has_load(t188_c2,t188_l2). has_load(t188_c3,t188_l3). has_load(t188_c4,t188_l4).
has_load(t190_c1,t190_l1). has_load(t190_c2,t190_l2). has_load(t190_c3,t190_l3).
has_load(t194_c1,t194_l1). has_load(t194_c2,t194_l2). has_load(t194_c3,t194_l3).
has_load(t195_c1,t195_l1). has_load(t195_c2,t195_l2).
has_load(t199_c1,t199_l1). has_load(t199_c2,t199_l2). has_load(t199_c3,t199_l3). has_load(t199_c4,t199_l4).
has_load(t200_c1,t200_l1). has_load(t200_c2,t200_l2). has_load(t200_c3,t200_l3). has_load(t200_c4,t200_l4).
has_load(t201_c1,t201_l1). has_load(t201_c2,t201_l2). has_load(t201_c3,t201_l3).
has_load(t2_c1,t2_l1). has_load(t2_c2,t2_l2).
has_load(t3_c1,t3_l1). has_load(t3_c2,t3_l2).
has_load(t4_c1,t4_l1). has_load(t4_c2,t4_l2). has_load(t4_c3,t4_l3). has_load(t4_c4,t4_l4).
has_load(t5_c1,t5_l1). has_load(t5_c2,t5_l2).
has_load(t6_c1,t6_l1). has_load(t6_c2,t6_l2).
has_load(t8_c1,t8_l1). has_load(t8_c2,t8_l2).
has_load(t10_c1,t10_l1). has_load(t10_c2,t10_l2). has_load(t10_c3,t10_l3).
has_load(t11_c1,t11_l1). has_load(t11_c2,t11_l2).
has_load(t12_c1,t12_l1). has_load(t12_c2,t12_l2). has_load(t12_c3,t12_l3). has_load(t12_c4,t12_l4).
has_load(t13_c1,t13_l1). has_load(t13_c2,t13_l2). has_load(t13_c3,t13_l3).
has_load(t14_c1,t14_l1). has_load(t14_c2,t14_l2). has_load(t14_c3,t14_l3).
has_load(t15_c1,t15_l1). has_load(t15_c2,t15_l2).
has_load(t16_c1,t16_l1). has_load(t16_c2,t16_l2). has_load(t16_c3,t16_l3).
has_load(t17_c1,t17_l1). has_load(t17_c2,t17_l2). has_load(t17_c3,t17_l3).
has_load(t18_c1,t18_l1). has_load(t18_c2,t18_l2).
has_load(t20_c1,t20_l1). has_load(t20_c2,t20_l2). has_load(t20_c3,t20_l3). has_load(t20_c4,t20_l4).
has_load(t21_c1,t21_l1). has_load(t21_c2,t21_l2).
has_load(t22_c1,t22_l1). has_load(t22_c2,t22_l2).
has_load(t23_c1,t23_l1). has_load(t23_c2,t23_l2). has_load(t23_c3,t23_l3). has_load(t23_c4,t23_l4).
has_load(t24_c1,t24_l1). has_load(t24_c2,t24_l2).
has_load(t25_c1,t25_l1). has_load(t25_c2,t25_l2).
has_load(t26_c1,t26_l1). has_load(t26_c2,t26_l2).
has_load(t27_c1,t27_l1). has_load(t27_c2,t27_l2).
has_load(t28_c1,t28_l1). has_load(t28_c2,t28_l2). has_load(t28_c3,t28_l3).
has_load(t29_c1,t29_l1). has_load(t29_c2,t29_l2).
has_load(t30_c1,t30_l1). has_load(t30_c2,t30_l2).
has_load(t32_c1,t32_l1). has_load(t32_c2,t32_l2). has_load(t32_c3,t32_l3). has_load(t32_c4,t32_l4).
has_load(t34_c1,t34_l1). has_load(t34_c2,t34_l2). has_load(t34_c3,t34_l3). has_load(t34_c4,t34_l4).
has_load(t35_c1,t35_l1). has_load(t35_c2,t35_l2). has_load(t35_c3,t35_l3). has_load(t35_c4,t35_l4).
has_load(t36_c1,t36_l1). has_load(t36_c2,t36_l2). has_load(t36_c3,t36_l3). has_load(t36_c4,t36_l4).
has_load(t37_c1,t37_l1). has_load(t37_c2,t37_l2). has_load(t37_c3,t37_l3).
has_load(t38_c1,t38_l1). has_load(t38_c2,t38_l2). has_load(t38_c3,t38_l3). has_load(t38_c4,t38_l4).
has_load(t40_c1,t40_l1). has_load(t40_c2,t40_l2). has_load(t40_c3,t40_l3).
has_load(t42_c1,t42_l1). has_load(t42_c2,t42_l2).
has_load(t44_c1,t44_l1). has_load(t44_c2,t44_l2). has_load(t44_c3,t44_l3). has_load(t44_c4,t44_l4).
has_load(t46_c1,t46_l1). has_load(t46_c2,t46_l2). has_load(t46_c3,t46_l3).
has_load(t48_c1,t48_l1). has_load(t48_c2,t48_l2).
has_load(t50_c1,t50_l1). has_load(t50_c2,t50_l2).
has_load(t51_c1,t51_l1). has_load(t51_c2,t51_l2). has_load(t51_c3,t51_l3). has_load(t51_c4,t51_l4).
has_load(t52_c1,t52_l1). has_load(t52_c2,t52_l2).
has_load(t53_c1,t53_l1). has_load(t53_c2,t53_l2). has_load(t53_c3,t53_l3).
has_load(t54_c1,t54_l1). has_load(t54_c2,t54_l2).
has_load(t55_c1,t55_l1). has_load(t55_c2,t55_l2).
has_load(t56_c1,t56_l1). has_load(t56_c2,t56_l2). has_load(t56_c3,t56_l3). has_load(t56_c4,t56_l4).
has_load(t58_c1,t58_l1). has_load(t58_c2,t58_l2). has_load(t58_c3,t58_l3).
has_load(t59_c1,t59_l1). has_load(t59_c2,t59_l2). has_load(t59_c3,t59_l3). has_load(t59_c4,t59_l4).
has_load(t60_c1,t60_l1). has_load(t60_c2,t60_l2).
has_load(t61_c1,t61_l1). has_load(t61_c2,t61_l2). has_load(t61_c3,t61_l3).
has_load(t62_c1,t62_l1). has_load(t62_c2,t62_l2). has_load(t62_c3,t62_l3). has_load(t62_c4,t62_l4).
has_load(t63_c1,t63_l1). has_load(t63_c2,t63_l2).
has_load(t202_c1,t202_l1). has_load(t202_c2,t202_l2). has_load(t202_c3,t202_l3).
has_load(t205_c1,t205_l1). has_load(t205_c2,t205_l2). has_load(t205_c3,t205_l3).
has_load(t211_c1,t211_l1). has_load(t211_c2,t211_l2). has_load(t211_c3,t211_l3). has_load(t211_c4,t211_l4).
has_load(t226_c1,t226_l1). has_load(t226_c2,t226_l2). has_load(t226_c3,t226_l3). has_load(t226_c4,t226_l4).
has_load(t228_c1,t228_l1). has_load(t228_c2,t228_l2). has_load(t228_c3,t228_l3). has_load(t228_c4,t228_l4).
has_load(t231_c1,t231_l1). has_load(t231_c2,t231_l2). has_load(t231_c3,t231_l3). has_load(t231_c4,t231_l4).
has_load(t233_c1,t233_l1). has_load(t233_c2,t233_l2).
has_load(t240_c1,t240_l1). has_load(t240_c2,t240_l2). has_load(t240_c3,t240_l3). has_load(t240_c4,t240_l4).
has_load(t247_c1,t247_l1). has_load(t247_c2,t247_l2). has_load(t247_c3,t247_l3).
has_load(t249_c1,t249_l1). has_load(t249_c2,t249_l2). has_load(t249_c3,t249_l3).
has_load(t253_c1,t253_l1). has_load(t253_c2,t253_l2). has_load(t253_c3,t253_l3). has_load(t253_c4,t253_l4).
has_load(t261_c1,t261_l1). has_load(t261_c2,t261_l2).
has_load(t268_c1,t268_l1). has_load(t268_c2,t268_l2). has_load(t268_c3,t268_l3).
has_load(t269_c1,t269_l1). has_load(t269_c2,t269_l2). has_load(t269_c3,t269_l3). has_load(t269_c4,t269_l4).
has_load(t274_c1,t274_l1). has_load(t274_c2,t274_l2). has_load(t274_c3,t274_l3). has_load(t274_c4,t274_l4).
has_load(t276_c1,t276_l1). has_load(t276_c2,t276_l2). has_load(t276_c3,t276_l3). has_load(t276_c4,t276_l4).
has_load(t277_c1,t277_l1). has_load(t277_c2,t277_l2). has_load(t277_c3,t277_l3).
has_load(t278_c1,t278_l1). has_load(t278_c2,t278_l2). has_load(t278_c3,t278_l3). has_load(t278_c4,t278_l4).
has_load(t285_c1,t285_l1). has_load(t285_c2,t285_l2).
has_load(t286_c1,t286_l1). has_load(t286_c2,t286_l2). has_load(t286_c3,t286_l3).
has_load(t203_c1,t203_l1). has_load(t203_c2,t203_l2). has_load(t203_c3,t203_l3). has_load(t203_c4,t203_l4).
has_load(t204_c1,t204_l1). has_load(t204_c2,t204_l2). has_load(t204_c3,t204_l3). has_load(t204_c4,t204_l4).
has_load(t206_c1,t206_l1). has_load(t206_c2,t206_l2). has_load(t206_c3,t206_l3). has_load(t206_c4,t206_l4).
has_load(t207_c1,t207_l1). has_load(t207_c2,t207_l2). has_load(t207_c3,t207_l3).
has_load(t208_c1,t208_l1). has_load(t208_c2,t208_l2). has_load(t208_c3,t208_l3). has_load(t208_c4,t208_l4).
has_load(t209_c1,t209_l1). has_load(t209_c2,t209_l2).
has_load(t210_c1,t210_l1). has_load(t210_c2,t210_l2).
has_load(t212_c1,t212_l1). has_load(t212_c2,t212_l2).
has_load(t213_c1,t213_l1). has_load(t213_c2,t213_l2). has_load(t213_c3,t213_l3).
has_load(t214_c1,t214_l1). has_load(t214_c2,t214_l2).
has_load(t215_c1,t215_l1). has_load(t215_c2,t215_l2). has_load(t215_c3,t215_l3). has_load(t215_c4,t215_l4).
has_load(t216_c1,t216_l1). has_load(t216_c2,t216_l2).
has_load(t217_c1,t217_l1). has_load(t217_c2,t217_l2). has_load(t217_c3,t217_l3). has_load(t217_c4,t217_l4).
has_load(t218_c1,t218_l1). has_load(t218_c2,t218_l2). has_load(t218_c3,t218_l3).
has_load(t219_c1,t219_l1). has_load(t219_c2,t219_l2).
has_load(t220_c1,t220_l1). has_load(t220_c2,t220_l2).
has_load(t221_c1,t221_l1). has_load(t221_c2,t221_l2). has_load(t221_c3,t221_l3). has_load(t221_c4,t221_l4).
has_load(t222_c1,t222_l1). has_load(t222_c2,t222_l2).
has_load(t223_c1,t223_l1). has_load(t223_c2,t223_l2). has_load(t223_c3,t223_l3). has_load(t223_c4,t223_l4).
has_load(t224_c1,t224_l1). has_load(t224_c2,t224_l2). has_load(t224_c3,t224_l3). has_load(t224_c4,t224_l4).

short(t7_c2).
short(t9_c2).
short(t19_c1).
short(t33_c1). short(t33_c2).
short(t39_c3). short(t39_c4).
short(t41_c4).
short(t43_c1). short(t43_c2). short(t43_c4).
short(t45_c2).
short(t49_c1). short(t49_c2). short(t49_c4).
short(t57_c1).
short(t65_c2). short(t65_c3).
short(t66_c1). short(t66_c2). short(t66_c4).
short(t74_c1). short(t74_c3).
short(t78_c1).
short(t81_c2). short(t81_c3). short(t81_c4).
short(t85_c1). short(t85_c2). short(t85_c3).
short(t92_c1). short(t92_c2).
short(t96_c1). short(t96_c2).
short(t104_c1). short(t104_c4).
short(t106_c2). short(t106_c3).
short(t109_c1).
short(t110_c2). short(t110_c3). short(t110_c4).
short(t118_c1). short(t118_c2).
short(t120_c1). short(t120_c3).
short(t122_c2). short(t122_c3).
short(t125_c1). short(t125_c3). short(t125_c4).
short(t138_c1). short(t138_c3).
short(t143_c2). short(t143_c3).
short(t150_c2). short(t150_c3).
short(t155_c2). short(t155_c3). short(t155_c4).
short(t160_c3).
short(t162_c2). short(t162_c3).
short(t167_c1). short(t167_c2). short(t167_c3).
short(t172_c1). short(t172_c2). short(t172_c4).
short(t182_c1). short(t182_c2).
short(t183_c2).
short(t185_c1). short(t185_c2).
short(t188_c3). short(t188_c4).
short(t190_c3).
short(t194_c1). short(t194_c3).
short(t199_c3). short(t199_c4).
short(t200_c2). short(t200_c3). short(t200_c4).
short(t201_c1). short(t201_c3).
short(t2_c1). short(t2_c2).
short(t3_c2).
short(t4_c1). short(t4_c2). short(t4_c3). short(t4_c4).
short(t5_c2).
short(t6_c2).
short(t8_c1). short(t8_c2).
short(t10_c1). short(t10_c3).
short(t11_c2).
short(t12_c1). short(t12_c4).
short(t13_c1). short(t13_c2). short(t13_c3).
short(t14_c3).
short(t15_c2).
short(t16_c1). short(t16_c3).
short(t17_c2). short(t17_c3).
short(t18_c2).
short(t20_c1). short(t20_c2). short(t20_c3). short(t20_c4).
short(t21_c1). short(t21_c2).
short(t22_c1).
short(t23_c1). short(t23_c2). short(t23_c3). short(t23_c4).
short(t24_c1).
short(t25_c1).
short(t26_c2).
short(t27_c1).
short(t28_c1). short(t28_c2).
short(t29_c1). short(t29_c2).
short(t30_c1).
short(t32_c1). short(t32_c2). short(t32_c3). short(t32_c4).
short(t34_c1). short(t34_c2). short(t34_c3). short(t34_c4).
short(t35_c2). short(t35_c4).
short(t36_c3). short(t36_c4).
short(t37_c1). short(t37_c2).
short(t38_c3).
short(t40_c1). short(t40_c2). short(t40_c3).
short(t44_c1). short(t44_c2). short(t44_c3).
short(t46_c3).
short(t48_c2).
short(t50_c1). short(t50_c2).
short(t51_c3). short(t51_c4).
short(t52_c1). short(t52_c2).
short(t53_c1). short(t53_c3).
short(t54_c1).
short(t55_c1). short(t55_c2).
short(t56_c1). short(t56_c2). short(t56_c3). short(t56_c4).
short(t58_c1). short(t58_c3).
short(t59_c4).
short(t60_c1). short(t60_c2).
short(t61_c2). short(t61_c3).
short(t62_c1). short(t62_c4).
short(t63_c1). short(t63_c2).
short(t202_c2).
short(t211_c2). short(t211_c3).
short(t226_c1). short(t226_c2). short(t226_c4).
short(t228_c2). short(t228_c4).
short(t231_c2). short(t231_c3). short(t231_c4).
short(t233_c2).
short(t240_c1). short(t240_c3).
short(t247_c3).
short(t249_c1). short(t249_c2).
short(t253_c2). short(t253_c3). short(t253_c4).
short(t268_c1). short(t268_c2).
short(t269_c2). short(t269_c3).
short(t274_c1). short(t274_c3). short(t274_c4).
short(t276_c1). short(t276_c3).
short(t277_c2). short(t277_c3).
short(t278_c1). short(t278_c2).
short(t285_c1).
short(t286_c1). short(t286_c2).
short(t203_c2). short(t203_c3). short(t203_c4).
short(t204_c1). short(t204_c2). short(t204_c3). short(t204_c4).
short(t206_c1). short(t206_c2). short(t206_c3).
short(t207_c1). short(t207_c2). short(t207_c3).
short(t208_c1). short(t208_c4).
short(t209_c1). short(t209_c2).
short(t210_c1). short(t210_c2).
short(t212_c2).
short(t213_c2). short(t213_c3).
short(t215_c1). short(t215_c2). short(t215_c3). short(t215_c4).
short(t216_c1). short(t216_c2).
short(t217_c1). short(t217_c3).
short(t218_c1). short(t218_c2). short(t218_c3).
short(t219_c2).
short(t220_c2).
short(t221_c1). short(t221_c2). short(t221_c3). short(t221_c4).
short(t222_c1). short(t222_c2).
short(t223_c1). short(t223_c3). short(t223_c4).
short(t224_c1). short(t224_c2). short(t224_c3). short(t224_c4).

long(t1_c1). long(t1_c2).
long(t7_c1). long(t7_c3).
long(t9_c1).
long(t19_c2).
long(t31_c1). long(t31_c2).
long(t33_c3). long(t33_c4).
long(t39_c1). long(t39_c2).
long(t41_c1). long(t41_c2). long(t41_c3).
long(t43_c3).
long(t45_c1). long(t45_c3).
long(t47_c1). long(t47_c2).
long(t49_c3).
long(t57_c2).
long(t65_c1).
long(t66_c3).
long(t74_c2). long(t74_c4).
long(t78_c2).
long(t81_c1).
long(t85_c4).
long(t92_c3).
long(t95_c1). long(t95_c2).
long(t96_c3).
long(t104_c2). long(t104_c3).
long(t106_c1).
long(t109_c2).
long(t110_c1).
long(t111_c1). long(t111_c2).
long(t118_c3).
long(t120_c2).
long(t122_c1). long(t122_c4).
long(t125_c2).
long(t138_c2).
long(t143_c1).
long(t144_c1). long(t144_c2).
long(t150_c1). long(t150_c4).
long(t155_c1).
long(t160_c1). long(t160_c2).
long(t162_c1).
long(t167_c4).
long(t172_c3).
long(t182_c3). long(t182_c4).
long(t183_c1).
long(t185_c3). long(t185_c4).
long(t188_c1). long(t188_c2).
long(t190_c1). long(t190_c2).
long(t194_c2).
long(t195_c1). long(t195_c2).
long(t199_c1). long(t199_c2).
long(t200_c1).
long(t201_c2).
long(t3_c1).
long(t5_c1).
long(t6_c1).
long(t10_c2).
long(t11_c1).
long(t12_c2). long(t12_c3).
long(t14_c1). long(t14_c2).
long(t15_c1).
long(t16_c2).
long(t17_c1).
long(t18_c1).
long(t22_c2).
long(t24_c2).
long(t25_c2).
long(t26_c1).
long(t27_c2).
long(t28_c3).
long(t30_c2).
long(t35_c1). long(t35_c3).
long(t36_c1). long(t36_c2).
long(t37_c3).
long(t38_c1). long(t38_c2). long(t38_c4).
long(t42_c1). long(t42_c2).
long(t44_c4).
long(t46_c1). long(t46_c2).
long(t48_c1).
long(t51_c1). long(t51_c2).
long(t53_c2).
long(t54_c2).
long(t58_c2).
long(t59_c1). long(t59_c2). long(t59_c3).
long(t61_c1).
long(t62_c2). long(t62_c3).
long(t202_c1). long(t202_c3).
long(t205_c1). long(t205_c2). long(t205_c3).
long(t211_c1). long(t211_c4).
long(t226_c3).
long(t228_c1). long(t228_c3).
long(t231_c1).
long(t233_c1).
long(t240_c2). long(t240_c4).
long(t247_c1). long(t247_c2).
long(t249_c3).
long(t253_c1).
long(t261_c1). long(t261_c2).
long(t268_c3).
long(t269_c1). long(t269_c4).
long(t274_c2).
long(t276_c2). long(t276_c4).
long(t277_c1).
long(t278_c3). long(t278_c4).
long(t285_c2).
long(t286_c3).
long(t203_c1).
long(t206_c4).
long(t208_c2). long(t208_c3).
long(t212_c1).
long(t213_c1).
long(t214_c1). long(t214_c2).
long(t217_c2). long(t217_c4).
long(t219_c1).
long(t220_c1).
long(t223_c2).

roof_open(t1_c1).
roof_open(t9_c1).
roof_open(t19_c1).
roof_open(t33_c2).
roof_open(t39_c4).
roof_open(t43_c1). roof_open(t43_c4).
roof_open(t65_c2).
roof_open(t66_c2). roof_open(t66_c3).
roof_open(t74_c1).
roof_open(t81_c1). roof_open(t81_c2).
roof_open(t85_c3). roof_open(t85_c4).
roof_open(t104_c4).
roof_open(t106_c1). roof_open(t106_c2).
roof_open(t110_c2).
roof_open(t111_c2).
roof_open(t122_c4).
roof_open(t125_c2). roof_open(t125_c4).
roof_open(t138_c2).
roof_open(t144_c1).
roof_open(t155_c3).
roof_open(t160_c2).
roof_open(t167_c1). roof_open(t167_c3).
roof_open(t183_c1).
roof_open(t185_c2). roof_open(t185_c3).
roof_open(t188_c2).
roof_open(t190_c3).
roof_open(t194_c3).
roof_open(t199_c3). roof_open(t199_c4).
roof_open(t200_c2). roof_open(t200_c4).
roof_open(t201_c1).
roof_open(t2_c1). roof_open(t2_c2).
roof_open(t3_c1).
roof_open(t4_c2). roof_open(t4_c3). roof_open(t4_c4).
roof_open(t5_c2).
roof_open(t6_c1). roof_open(t6_c2).
roof_open(t8_c1). roof_open(t8_c2).
roof_open(t10_c1). roof_open(t10_c2). roof_open(t10_c3).
roof_open(t11_c2).
roof_open(t12_c4).
roof_open(t13_c2).
roof_open(t14_c1). roof_open(t14_c2). roof_open(t14_c3).
roof_open(t15_c2).
roof_open(t16_c1).
roof_open(t17_c1). roof_open(t17_c2). roof_open(t17_c3).
roof_open(t18_c2).
roof_open(t20_c1). roof_open(t20_c2). roof_open(t20_c3).
roof_open(t21_c2).
roof_open(t22_c1). roof_open(t22_c2).
roof_open(t23_c1). roof_open(t23_c2). roof_open(t23_c4).
roof_open(t24_c1). roof_open(t24_c2).
roof_open(t25_c2).
roof_open(t26_c1). roof_open(t26_c2).
roof_open(t27_c1). roof_open(t27_c2).
roof_open(t28_c2). roof_open(t28_c3).
roof_open(t29_c2).
roof_open(t30_c1).
roof_open(t34_c1).
roof_open(t35_c1). roof_open(t35_c2). roof_open(t35_c3). roof_open(t35_c4).
roof_open(t36_c1). roof_open(t36_c2). roof_open(t36_c3). roof_open(t36_c4).
roof_open(t37_c1). roof_open(t37_c3).
roof_open(t38_c2). roof_open(t38_c3). roof_open(t38_c4).
roof_open(t40_c3).
roof_open(t44_c2). roof_open(t44_c3).
roof_open(t46_c1). roof_open(t46_c2). roof_open(t46_c3).
roof_open(t48_c2).
roof_open(t50_c1).
roof_open(t51_c2).
roof_open(t52_c1).
roof_open(t53_c1). roof_open(t53_c3).
roof_open(t55_c2).
roof_open(t56_c3). roof_open(t56_c4).
roof_open(t58_c1).
roof_open(t59_c2).
roof_open(t60_c2).
roof_open(t61_c2). roof_open(t61_c3).
roof_open(t62_c1). roof_open(t62_c4).
roof_open(t63_c2).
roof_open(t202_c2). roof_open(t202_c3).
roof_open(t205_c1). roof_open(t205_c2).
roof_open(t211_c1). roof_open(t211_c2). roof_open(t211_c4).
roof_open(t226_c1). roof_open(t226_c2). roof_open(t226_c4).
roof_open(t228_c1).
roof_open(t231_c1). roof_open(t231_c2). roof_open(t231_c3).
roof_open(t233_c1).
roof_open(t240_c3).
roof_open(t247_c1).
roof_open(t249_c1).
roof_open(t268_c1).
roof_open(t269_c2). roof_open(t269_c3). roof_open(t269_c4).
roof_open(t274_c4).
roof_open(t276_c1). roof_open(t276_c2). roof_open(t276_c3).
roof_open(t277_c1).
roof_open(t278_c2).
roof_open(t286_c1).
roof_open(t203_c2). roof_open(t203_c4).
roof_open(t204_c1). roof_open(t204_c2). roof_open(t204_c3).
roof_open(t206_c1). roof_open(t206_c3). roof_open(t206_c4).
roof_open(t207_c2). roof_open(t207_c3).
roof_open(t208_c1).
roof_open(t209_c2).
roof_open(t210_c1). roof_open(t210_c2).
roof_open(t212_c1).
roof_open(t213_c2). roof_open(t213_c3).
roof_open(t214_c1). roof_open(t214_c2).
roof_open(t215_c1). roof_open(t215_c4).
roof_open(t216_c2).
roof_open(t217_c2). roof_open(t217_c3).
roof_open(t219_c2).
roof_open(t220_c1).
roof_open(t221_c2).
roof_open(t222_c1).
roof_open(t223_c4).
roof_open(t224_c1). roof_open(t224_c2). roof_open(t224_c3). roof_open(t224_c4).

roof_closed(t1_c2).
roof_closed(t7_c1). roof_closed(t7_c2). roof_closed(t7_c3).
roof_closed(t9_c2).
roof_closed(t19_c2).
roof_closed(t31_c1). roof_closed(t31_c2).
roof_closed(t33_c1). roof_closed(t33_c3). roof_closed(t33_c4).
roof_closed(t39_c1). roof_closed(t39_c2). roof_closed(t39_c3).
roof_closed(t41_c1). roof_closed(t41_c2). roof_closed(t41_c3). roof_closed(t41_c4).
roof_closed(t43_c2). roof_closed(t43_c3).
roof_closed(t45_c1). roof_closed(t45_c2). roof_closed(t45_c3).
roof_closed(t47_c1). roof_closed(t47_c2).
roof_closed(t49_c1). roof_closed(t49_c2). roof_closed(t49_c3). roof_closed(t49_c4).
roof_closed(t57_c1). roof_closed(t57_c2).
roof_closed(t65_c1). roof_closed(t65_c3).
roof_closed(t66_c1). roof_closed(t66_c4).
roof_closed(t74_c2). roof_closed(t74_c3). roof_closed(t74_c4).
roof_closed(t78_c1). roof_closed(t78_c2).
roof_closed(t81_c3). roof_closed(t81_c4).
roof_closed(t85_c1). roof_closed(t85_c2).
roof_closed(t92_c1). roof_closed(t92_c2). roof_closed(t92_c3).
roof_closed(t95_c1). roof_closed(t95_c2).
roof_closed(t96_c1). roof_closed(t96_c2). roof_closed(t96_c3).
roof_closed(t104_c1). roof_closed(t104_c2). roof_closed(t104_c3).
roof_closed(t106_c3).
roof_closed(t109_c1). roof_closed(t109_c2).
roof_closed(t110_c1). roof_closed(t110_c3). roof_closed(t110_c4).
roof_closed(t111_c1).
roof_closed(t118_c1). roof_closed(t118_c2). roof_closed(t118_c3).
roof_closed(t120_c1). roof_closed(t120_c2). roof_closed(t120_c3).
roof_closed(t122_c1). roof_closed(t122_c2). roof_closed(t122_c3).
roof_closed(t125_c1). roof_closed(t125_c3).
roof_closed(t138_c1). roof_closed(t138_c3).
roof_closed(t143_c1). roof_closed(t143_c2). roof_closed(t143_c3).
roof_closed(t144_c2).
roof_closed(t150_c1). roof_closed(t150_c2). roof_closed(t150_c3). roof_closed(t150_c4).
roof_closed(t155_c1). roof_closed(t155_c2). roof_closed(t155_c4).
roof_closed(t160_c1). roof_closed(t160_c3).
roof_closed(t162_c1). roof_closed(t162_c2). roof_closed(t162_c3).
roof_closed(t167_c2). roof_closed(t167_c4).
roof_closed(t172_c1). roof_closed(t172_c2). roof_closed(t172_c3). roof_closed(t172_c4).
roof_closed(t182_c1). roof_closed(t182_c2). roof_closed(t182_c3). roof_closed(t182_c4).
roof_closed(t183_c2).
roof_closed(t185_c1). roof_closed(t185_c4).
roof_closed(t188_c1). roof_closed(t188_c3). roof_closed(t188_c4).
roof_closed(t190_c1). roof_closed(t190_c2).
roof_closed(t194_c1). roof_closed(t194_c2).
roof_closed(t195_c1). roof_closed(t195_c2).
roof_closed(t199_c1). roof_closed(t199_c2).
roof_closed(t200_c1). roof_closed(t200_c3).
roof_closed(t201_c2). roof_closed(t201_c3).
roof_closed(t3_c2).
roof_closed(t4_c1).
roof_closed(t5_c1).
roof_closed(t11_c1).
roof_closed(t12_c1). roof_closed(t12_c2). roof_closed(t12_c3).
roof_closed(t13_c1). roof_closed(t13_c3).
roof_closed(t15_c1).
roof_closed(t16_c2). roof_closed(t16_c3).
roof_closed(t18_c1).
roof_closed(t20_c4).
roof_closed(t21_c1).
roof_closed(t23_c3).
roof_closed(t25_c1).
roof_closed(t28_c1).
roof_closed(t29_c1).
roof_closed(t30_c2).
roof_closed(t32_c1). roof_closed(t32_c2). roof_closed(t32_c3). roof_closed(t32_c4).
roof_closed(t34_c2). roof_closed(t34_c3). roof_closed(t34_c4).
roof_closed(t37_c2).
roof_closed(t38_c1).
roof_closed(t40_c1). roof_closed(t40_c2).
roof_closed(t42_c1). roof_closed(t42_c2).
roof_closed(t44_c1). roof_closed(t44_c4).
roof_closed(t48_c1).
roof_closed(t50_c2).
roof_closed(t51_c1). roof_closed(t51_c3). roof_closed(t51_c4).
roof_closed(t52_c2).
roof_closed(t53_c2).
roof_closed(t54_c1). roof_closed(t54_c2).
roof_closed(t55_c1).
roof_closed(t56_c1). roof_closed(t56_c2).
roof_closed(t58_c2). roof_closed(t58_c3).
roof_closed(t59_c1). roof_closed(t59_c3). roof_closed(t59_c4).
roof_closed(t60_c1).
roof_closed(t61_c1).
roof_closed(t62_c2). roof_closed(t62_c3).
roof_closed(t63_c1).
roof_closed(t202_c1).
roof_closed(t205_c3).
roof_closed(t211_c3).
roof_closed(t226_c3).
roof_closed(t228_c2). roof_closed(t228_c3). roof_closed(t228_c4).
roof_closed(t231_c4).
roof_closed(t233_c2).
roof_closed(t240_c1). roof_closed(t240_c2). roof_closed(t240_c4).
roof_closed(t247_c2). roof_closed(t247_c3).
roof_closed(t249_c2). roof_closed(t249_c3).
roof_closed(t253_c1). roof_closed(t253_c2). roof_closed(t253_c3). roof_closed(t253_c4).
roof_closed(t261_c1). roof_closed(t261_c2).
roof_closed(t268_c2). roof_closed(t268_c3).
roof_closed(t269_c1).
roof_closed(t274_c1). roof_closed(t274_c2). roof_closed(t274_c3).
roof_closed(t276_c4).
roof_closed(t277_c2). roof_closed(t277_c3).
roof_closed(t278_c1). roof_closed(t278_c3). roof_closed(t278_c4).
roof_closed(t285_c1). roof_closed(t285_c2).
roof_closed(t286_c2). roof_closed(t286_c3).
roof_closed(t203_c1). roof_closed(t203_c3).
roof_closed(t204_c4).
roof_closed(t206_c2).
roof_closed(t207_c1).
roof_closed(t208_c2). roof_closed(t208_c3). roof_closed(t208_c4).
roof_closed(t209_c1).
roof_closed(t212_c2).
roof_closed(t213_c1).
roof_closed(t215_c2). roof_closed(t215_c3).
roof_closed(t216_c1).
roof_closed(t217_c1). roof_closed(t217_c4).
roof_closed(t218_c1). roof_closed(t218_c2). roof_closed(t218_c3).
roof_closed(t219_c1).
roof_closed(t220_c2).
roof_closed(t221_c1). roof_closed(t221_c3). roof_closed(t221_c4).
roof_closed(t222_c2).
roof_closed(t223_c1). roof_closed(t223_c2). roof_closed(t223_c3).

two_wheels(t7_c2). two_wheels(t7_c3).
two_wheels(t9_c2).
two_wheels(t19_c1). two_wheels(t19_c2).
two_wheels(t31_c1).
two_wheels(t33_c1). two_wheels(t33_c3). two_wheels(t33_c4).
two_wheels(t39_c4).
two_wheels(t43_c3). two_wheels(t43_c4).
two_wheels(t47_c2).
two_wheels(t49_c3). two_wheels(t49_c4).
two_wheels(t57_c1). two_wheels(t57_c2).
two_wheels(t65_c1). two_wheels(t65_c3).
two_wheels(t66_c1). two_wheels(t66_c2). two_wheels(t66_c3). two_wheels(t66_c4).
two_wheels(t74_c1). two_wheels(t74_c2). two_wheels(t74_c3). two_wheels(t74_c4).
two_wheels(t81_c1). two_wheels(t81_c2). two_wheels(t81_c3). two_wheels(t81_c4).
two_wheels(t85_c1). two_wheels(t85_c2). two_wheels(t85_c4).
two_wheels(t92_c1). two_wheels(t92_c2).
two_wheels(t95_c1).
two_wheels(t96_c3).
two_wheels(t104_c4).
two_wheels(t106_c1). two_wheels(t106_c3).
two_wheels(t109_c2).
two_wheels(t110_c2). two_wheels(t110_c3). two_wheels(t110_c4).
two_wheels(t111_c1). two_wheels(t111_c2).
two_wheels(t118_c1). two_wheels(t118_c3).
two_wheels(t120_c3).
two_wheels(t122_c1). two_wheels(t122_c2). two_wheels(t122_c3).
two_wheels(t125_c1). two_wheels(t125_c2).
two_wheels(t138_c2). two_wheels(t138_c3).
two_wheels(t143_c3).
two_wheels(t144_c1).
two_wheels(t150_c1). two_wheels(t150_c2).
two_wheels(t155_c2).
two_wheels(t160_c1). two_wheels(t160_c2). two_wheels(t160_c3).
two_wheels(t162_c3).
two_wheels(t167_c1). two_wheels(t167_c4).
two_wheels(t172_c3). two_wheels(t172_c4).
two_wheels(t182_c1). two_wheels(t182_c2). two_wheels(t182_c3).
two_wheels(t185_c2). two_wheels(t185_c4).
two_wheels(t188_c1). two_wheels(t188_c2). two_wheels(t188_c3).
two_wheels(t190_c2).
two_wheels(t194_c1). two_wheels(t194_c2).
two_wheels(t195_c2).
two_wheels(t199_c3).
two_wheels(t200_c4).
two_wheels(t201_c1).
two_wheels(t2_c1). two_wheels(t2_c2).
two_wheels(t3_c1).
two_wheels(t4_c1). two_wheels(t4_c2). two_wheels(t4_c4).
two_wheels(t5_c1).
two_wheels(t6_c1). two_wheels(t6_c2).
two_wheels(t10_c1). two_wheels(t10_c2).
two_wheels(t11_c2).
two_wheels(t12_c1). two_wheels(t12_c4).
two_wheels(t13_c2). two_wheels(t13_c3).
two_wheels(t14_c1). two_wheels(t14_c3).
two_wheels(t15_c2).
two_wheels(t16_c1). two_wheels(t16_c2).
two_wheels(t17_c2). two_wheels(t17_c3).
two_wheels(t18_c1). two_wheels(t18_c2).
two_wheels(t20_c2). two_wheels(t20_c3). two_wheels(t20_c4).
two_wheels(t21_c1). two_wheels(t21_c2).
two_wheels(t22_c2).
two_wheels(t23_c2). two_wheels(t23_c3). two_wheels(t23_c4).
two_wheels(t24_c1).
two_wheels(t25_c1). two_wheels(t25_c2).
two_wheels(t26_c1). two_wheels(t26_c2).
two_wheels(t27_c2).
two_wheels(t28_c2). two_wheels(t28_c3).
two_wheels(t29_c2).
two_wheels(t30_c1). two_wheels(t30_c2).
two_wheels(t32_c1). two_wheels(t32_c2). two_wheels(t32_c3). two_wheels(t32_c4).
two_wheels(t34_c1). two_wheels(t34_c4).
two_wheels(t35_c1). two_wheels(t35_c2). two_wheels(t35_c3).
two_wheels(t36_c3).
two_wheels(t37_c3).
two_wheels(t38_c2). two_wheels(t38_c4).
two_wheels(t40_c2). two_wheels(t40_c3).
two_wheels(t42_c1).
two_wheels(t44_c1).
two_wheels(t46_c1). two_wheels(t46_c2).
two_wheels(t48_c1). two_wheels(t48_c2).
two_wheels(t51_c4).
two_wheels(t53_c1). two_wheels(t53_c2). two_wheels(t53_c3).
two_wheels(t54_c2).
two_wheels(t55_c1).
two_wheels(t56_c3). two_wheels(t56_c4).
two_wheels(t59_c1). two_wheels(t59_c2).
two_wheels(t60_c2).
two_wheels(t61_c2).
two_wheels(t62_c4).
two_wheels(t63_c1). two_wheels(t63_c2).
two_wheels(t202_c2). two_wheels(t202_c3).
two_wheels(t205_c1).
two_wheels(t211_c1). two_wheels(t211_c4).
two_wheels(t226_c2). two_wheels(t226_c3). two_wheels(t226_c4).
two_wheels(t228_c1).
two_wheels(t231_c1). two_wheels(t231_c3). two_wheels(t231_c4).
two_wheels(t233_c2).
two_wheels(t240_c3). two_wheels(t240_c4).
two_wheels(t247_c2). two_wheels(t247_c3).
two_wheels(t249_c1).
two_wheels(t253_c3).
two_wheels(t261_c1). two_wheels(t261_c2).
two_wheels(t268_c1). two_wheels(t268_c2).
two_wheels(t269_c1). two_wheels(t269_c2).
two_wheels(t274_c1). two_wheels(t274_c3). two_wheels(t274_c4).
two_wheels(t276_c2). two_wheels(t276_c3). two_wheels(t276_c4).
two_wheels(t277_c1). two_wheels(t277_c2). two_wheels(t277_c3).
two_wheels(t278_c1).
two_wheels(t285_c1). two_wheels(t285_c2).
two_wheels(t286_c1). two_wheels(t286_c2).
two_wheels(t203_c1). two_wheels(t203_c2). two_wheels(t203_c3).
two_wheels(t204_c2). two_wheels(t204_c3).
two_wheels(t206_c1). two_wheels(t206_c2). two_wheels(t206_c3). two_wheels(t206_c4).
two_wheels(t207_c1). two_wheels(t207_c2). two_wheels(t207_c3).
two_wheels(t208_c4).
two_wheels(t210_c1).
two_wheels(t212_c1). two_wheels(t212_c2).
two_wheels(t214_c1).
two_wheels(t215_c1). two_wheels(t215_c2). two_wheels(t215_c3).
two_wheels(t216_c1). two_wheels(t216_c2).
two_wheels(t217_c1). two_wheels(t217_c4).
two_wheels(t218_c1).
two_wheels(t219_c2).
two_wheels(t220_c1). two_wheels(t220_c2).
two_wheels(t221_c1). two_wheels(t221_c4).
two_wheels(t222_c1). two_wheels(t222_c2).
two_wheels(t223_c1). two_wheels(t223_c2). two_wheels(t223_c3).
two_wheels(t224_c1). two_wheels(t224_c2).

three_wheels(t1_c1). three_wheels(t1_c2).
three_wheels(t7_c1).
three_wheels(t9_c1).
three_wheels(t31_c2).
three_wheels(t33_c2).
three_wheels(t39_c1). three_wheels(t39_c2). three_wheels(t39_c3).
three_wheels(t41_c1). three_wheels(t41_c2). three_wheels(t41_c3). three_wheels(t41_c4).
three_wheels(t43_c1). three_wheels(t43_c2).
three_wheels(t45_c1). three_wheels(t45_c2). three_wheels(t45_c3).
three_wheels(t47_c1).
three_wheels(t49_c1). three_wheels(t49_c2).
three_wheels(t65_c2).
three_wheels(t78_c1). three_wheels(t78_c2).
three_wheels(t85_c3).
three_wheels(t92_c3).
three_wheels(t95_c2).
three_wheels(t96_c1). three_wheels(t96_c2).
three_wheels(t104_c1). three_wheels(t104_c2). three_wheels(t104_c3).
three_wheels(t106_c2).
three_wheels(t109_c1).
three_wheels(t110_c1).
three_wheels(t118_c2).
three_wheels(t120_c1). three_wheels(t120_c2).
three_wheels(t122_c4).
three_wheels(t125_c3). three_wheels(t125_c4).
three_wheels(t138_c1).
three_wheels(t143_c1). three_wheels(t143_c2).
three_wheels(t144_c2).
three_wheels(t150_c3). three_wheels(t150_c4).
three_wheels(t155_c1). three_wheels(t155_c3). three_wheels(t155_c4).
three_wheels(t162_c1). three_wheels(t162_c2).
three_wheels(t167_c2). three_wheels(t167_c3).
three_wheels(t172_c1). three_wheels(t172_c2).
three_wheels(t182_c4).
three_wheels(t183_c1). three_wheels(t183_c2).
three_wheels(t185_c1). three_wheels(t185_c3).
three_wheels(t188_c4).
three_wheels(t190_c1). three_wheels(t190_c3).
three_wheels(t194_c3).
three_wheels(t195_c1).
three_wheels(t199_c1). three_wheels(t199_c2). three_wheels(t199_c4).
three_wheels(t200_c1). three_wheels(t200_c2). three_wheels(t200_c3).
three_wheels(t201_c2). three_wheels(t201_c3).
three_wheels(t3_c2).
three_wheels(t4_c3).
three_wheels(t5_c2).
three_wheels(t8_c1). three_wheels(t8_c2).
three_wheels(t10_c3).
three_wheels(t11_c1).
three_wheels(t12_c2). three_wheels(t12_c3).
three_wheels(t13_c1).
three_wheels(t14_c2).
three_wheels(t15_c1).
three_wheels(t16_c3).
three_wheels(t17_c1).
three_wheels(t20_c1).
three_wheels(t22_c1).
three_wheels(t23_c1).
three_wheels(t24_c2).
three_wheels(t27_c1).
three_wheels(t28_c1).
three_wheels(t29_c1).
three_wheels(t34_c2). three_wheels(t34_c3).
three_wheels(t35_c4).
three_wheels(t36_c1). three_wheels(t36_c2). three_wheels(t36_c4).
three_wheels(t37_c1). three_wheels(t37_c2).
three_wheels(t38_c1). three_wheels(t38_c3).
three_wheels(t40_c1).
three_wheels(t42_c2).
three_wheels(t44_c2). three_wheels(t44_c3). three_wheels(t44_c4).
three_wheels(t46_c3).
three_wheels(t50_c1). three_wheels(t50_c2).
three_wheels(t51_c1). three_wheels(t51_c2). three_wheels(t51_c3).
three_wheels(t52_c1). three_wheels(t52_c2).
three_wheels(t54_c1).
three_wheels(t55_c2).
three_wheels(t56_c1). three_wheels(t56_c2).
three_wheels(t58_c1). three_wheels(t58_c2). three_wheels(t58_c3).
three_wheels(t59_c3). three_wheels(t59_c4).
three_wheels(t60_c1).
three_wheels(t61_c1). three_wheels(t61_c3).
three_wheels(t62_c1). three_wheels(t62_c2). three_wheels(t62_c3).
three_wheels(t202_c1).
three_wheels(t205_c2). three_wheels(t205_c3).
three_wheels(t211_c2). three_wheels(t211_c3).
three_wheels(t226_c1).
three_wheels(t228_c2). three_wheels(t228_c3). three_wheels(t228_c4).
three_wheels(t231_c2).
three_wheels(t233_c1).
three_wheels(t240_c1). three_wheels(t240_c2).
three_wheels(t247_c1).
three_wheels(t249_c2). three_wheels(t249_c3).
three_wheels(t253_c1). three_wheels(t253_c2). three_wheels(t253_c4).
three_wheels(t268_c3).
three_wheels(t269_c3). three_wheels(t269_c4).
three_wheels(t274_c2).
three_wheels(t276_c1).
three_wheels(t278_c2). three_wheels(t278_c3). three_wheels(t278_c4).
three_wheels(t286_c3).
three_wheels(t203_c4).
three_wheels(t204_c1). three_wheels(t204_c4).
three_wheels(t208_c1). three_wheels(t208_c2). three_wheels(t208_c3).
three_wheels(t209_c1). three_wheels(t209_c2).
three_wheels(t210_c2).
three_wheels(t213_c1). three_wheels(t213_c2). three_wheels(t213_c3).
three_wheels(t214_c2).
three_wheels(t215_c4).
three_wheels(t217_c2). three_wheels(t217_c3).
three_wheels(t218_c2). three_wheels(t218_c3).
three_wheels(t219_c1).
three_wheels(t221_c2). three_wheels(t221_c3).
three_wheels(t223_c4).
three_wheels(t224_c3). three_wheels(t224_c4).

circle(t7_l1).
circle(t33_l1).
circle(t39_l1). circle(t39_l3).
circle(t43_l3).
circle(t65_l1).
circle(t66_l2). circle(t66_l4).
circle(t74_l2).
circle(t81_l2). circle(t81_l4).
circle(t92_l3).
circle(t95_l1).
circle(t96_l2).
circle(t104_l1). circle(t104_l3).
circle(t110_l1).
circle(t118_l1).
circle(t150_l2).
circle(t155_l1).
circle(t160_l2).
circle(t167_l1).
circle(t172_l4).
circle(t190_l3).
circle(t194_l3).
circle(t195_l1).
circle(t199_l2).
circle(t200_l1). circle(t200_l2).
circle(t201_l1). circle(t201_l3).
circle(t2_l2).
circle(t4_l3). circle(t4_l4).
circle(t5_l1).
circle(t8_l1). circle(t8_l2).
circle(t10_l3).
circle(t11_l2).
circle(t12_l1).
circle(t14_l2).
circle(t15_l2).
circle(t16_l3).
circle(t17_l1). circle(t17_l2). circle(t17_l3).
circle(t20_l1). circle(t20_l2). circle(t20_l4).
circle(t23_l1). circle(t23_l3).
circle(t24_l1). circle(t24_l2).
circle(t26_l2).
circle(t27_l1).
circle(t34_l1). circle(t34_l3).
circle(t35_l2).
circle(t36_l2).
circle(t37_l1). circle(t37_l2).
circle(t40_l1).
circle(t42_l1). circle(t42_l2).
circle(t44_l1). circle(t44_l4).
circle(t46_l2).
circle(t48_l1).
circle(t50_l2).
circle(t51_l2).
circle(t53_l1).
circle(t54_l2).
circle(t55_l2).
circle(t56_l1). circle(t56_l3). circle(t56_l4).
circle(t58_l1). circle(t58_l3).
circle(t59_l1).
circle(t61_l1).
circle(t62_l2).
circle(t202_l2). circle(t202_l3).
circle(t226_l1). circle(t226_l4).
circle(t228_l1). circle(t228_l4).
circle(t240_l3).
circle(t249_l2).
circle(t253_l2). circle(t253_l4).
circle(t268_l1).
circle(t269_l3). circle(t269_l4).
circle(t274_l2).
circle(t276_l1). circle(t276_l2).
circle(t277_l1).
circle(t278_l4).
circle(t285_l2).
circle(t203_l2). circle(t203_l4).
circle(t206_l4).
circle(t208_l1). circle(t208_l4).
circle(t210_l1). circle(t210_l2).
circle(t214_l1).
circle(t215_l2).
circle(t217_l1).
circle(t218_l2).
circle(t219_l1).

triangle(t1_l2).
triangle(t7_l2).
triangle(t9_l1). triangle(t9_l2).
triangle(t19_l2).
triangle(t31_l1).
triangle(t33_l2). triangle(t33_l3).
triangle(t39_l2). triangle(t39_l4).
triangle(t41_l4).
triangle(t43_l1). triangle(t43_l2).
triangle(t45_l1).
triangle(t47_l1).
triangle(t49_l1).
triangle(t57_l1).
triangle(t65_l2). triangle(t65_l3).
triangle(t66_l1).
triangle(t74_l3). triangle(t74_l4).
triangle(t78_l2).
triangle(t81_l1). triangle(t81_l3).
triangle(t85_l1). triangle(t85_l4).
triangle(t92_l2).
triangle(t95_l2).
triangle(t96_l1).
triangle(t104_l2).
triangle(t106_l1). triangle(t106_l3).
triangle(t109_l1).
triangle(t110_l4).
triangle(t111_l1). triangle(t111_l2).
triangle(t118_l3).
triangle(t120_l3).
triangle(t122_l2).
triangle(t125_l2). triangle(t125_l3). triangle(t125_l4).
triangle(t138_l1).
triangle(t143_l1). triangle(t143_l2).
triangle(t144_l1). triangle(t144_l2).
triangle(t150_l3).
triangle(t155_l2). triangle(t155_l4).
triangle(t160_l3).
triangle(t162_l2). triangle(t162_l3).
triangle(t167_l2).
triangle(t172_l1).
triangle(t182_l2).
triangle(t183_l2).
triangle(t185_l1). triangle(t185_l3).
triangle(t188_l4).
triangle(t190_l2).
triangle(t194_l2).
triangle(t195_l2).
triangle(t199_l1). triangle(t199_l4).
triangle(t200_l3). triangle(t200_l4).
triangle(t201_l2).
triangle(t4_l2).
triangle(t6_l1).
triangle(t10_l1).
triangle(t13_l2). triangle(t13_l3).
triangle(t23_l4).
triangle(t26_l1).
triangle(t29_l1). triangle(t29_l2).
triangle(t30_l1).
triangle(t36_l1). triangle(t36_l3). triangle(t36_l4).
triangle(t38_l2). triangle(t38_l3).
triangle(t40_l2).
triangle(t44_l3).
triangle(t46_l1). triangle(t46_l3).
triangle(t52_l1).
triangle(t59_l2).
triangle(t60_l2).
triangle(t61_l3).
triangle(t62_l1).
triangle(t202_l1).
triangle(t205_l1). triangle(t205_l3).
triangle(t211_l3).
triangle(t226_l3).
triangle(t228_l2).
triangle(t231_l3). triangle(t231_l4).
triangle(t233_l2).
triangle(t240_l4).
triangle(t247_l2).
triangle(t249_l3).
triangle(t253_l1).
triangle(t261_l2).
triangle(t268_l2).
triangle(t269_l1).
triangle(t274_l1). triangle(t274_l4).
triangle(t276_l4).
triangle(t277_l3).
triangle(t278_l1). triangle(t278_l2). triangle(t278_l3).
triangle(t285_l1).
triangle(t286_l2). triangle(t286_l3).
triangle(t204_l4).
triangle(t213_l3).
triangle(t216_l1).
triangle(t218_l1). triangle(t218_l3).
triangle(t219_l2).
triangle(t220_l1).
triangle(t221_l1).
triangle(t224_l1). triangle(t224_l3).

square(t1_l1).
square(t7_l3).
square(t31_l2).
square(t43_l4).
square(t45_l2). square(t45_l3).
square(t49_l2). square(t49_l4).
square(t57_l2).
square(t96_l3).
square(t122_l1).
square(t125_l1).
square(t143_l3).
square(t150_l4).
square(t155_l3).
square(t167_l3).
square(t182_l1). square(t182_l4).
square(t183_l1).
square(t185_l4).
square(t188_l2). square(t188_l3).
square(t199_l3).
square(t2_l1).
square(t3_l2).
square(t6_l2).
square(t10_l2).
square(t13_l1).
square(t14_l3).
square(t15_l1).
square(t16_l1).
square(t18_l2).
square(t21_l1). square(t21_l2).
square(t22_l1). square(t22_l2).
square(t23_l2).
square(t27_l2).
square(t28_l3).
square(t32_l4).
square(t34_l4).
square(t35_l1). square(t35_l3). square(t35_l4).
square(t37_l3).
square(t38_l1). square(t38_l4).
square(t40_l3).
square(t44_l2).
square(t51_l3).
square(t52_l2).
square(t53_l3).
square(t54_l1).
square(t55_l1).
square(t56_l2).
square(t60_l1).
square(t61_l2).
square(t62_l3). square(t62_l4).
square(t63_l2).
square(t211_l1). square(t211_l4).
square(t231_l2).
square(t249_l1).
square(t253_l3).
square(t268_l3).
square(t269_l2).
square(t274_l3).
square(t276_l3).
square(t277_l2).
square(t286_l1).
square(t203_l1).
square(t204_l3).
square(t206_l1). square(t206_l2). square(t206_l3).
square(t207_l1). square(t207_l3).
square(t208_l2).
square(t209_l2).
square(t213_l1).
square(t215_l3).
square(t216_l2).
square(t217_l2). square(t217_l4).
square(t221_l2). square(t221_l3). square(t221_l4).
square(t223_l1). square(t223_l4).
square(t224_l2).

hexagon(t19_l1).
hexagon(t33_l4).
hexagon(t41_l1). hexagon(t41_l2). hexagon(t41_l3).
hexagon(t47_l2).
hexagon(t49_l3).
hexagon(t66_l3).
hexagon(t74_l1).
hexagon(t78_l1).
hexagon(t85_l2). hexagon(t85_l3).
hexagon(t92_l1).
hexagon(t104_l4).
hexagon(t106_l2).
hexagon(t109_l2).
hexagon(t110_l2). hexagon(t110_l3).
hexagon(t118_l2).
hexagon(t120_l1). hexagon(t120_l2).
hexagon(t122_l3). hexagon(t122_l4).
hexagon(t138_l2). hexagon(t138_l3).
hexagon(t150_l1).
hexagon(t160_l1).
hexagon(t162_l1).
hexagon(t167_l4).
hexagon(t172_l2). hexagon(t172_l3).
hexagon(t182_l3).
hexagon(t185_l2).
hexagon(t188_l1).
hexagon(t190_l1).
hexagon(t194_l1).
hexagon(t3_l1).
hexagon(t4_l1).
hexagon(t5_l2).
hexagon(t11_l1).
hexagon(t12_l2). hexagon(t12_l3). hexagon(t12_l4).
hexagon(t14_l1).
hexagon(t16_l2).
hexagon(t18_l1).
hexagon(t20_l3).
hexagon(t25_l1). hexagon(t25_l2).
hexagon(t28_l1). hexagon(t28_l2).
hexagon(t30_l2).
hexagon(t32_l1). hexagon(t32_l2). hexagon(t32_l3).
hexagon(t34_l2).
hexagon(t48_l2).
hexagon(t50_l1).
hexagon(t51_l1). hexagon(t51_l4).
hexagon(t53_l2).
hexagon(t58_l2).
hexagon(t59_l3). hexagon(t59_l4).
hexagon(t63_l1).
hexagon(t205_l2).
hexagon(t211_l2).
hexagon(t226_l2).
hexagon(t228_l3).
hexagon(t231_l1).
hexagon(t233_l1).
hexagon(t240_l1). hexagon(t240_l2).
hexagon(t247_l1). hexagon(t247_l3).
hexagon(t261_l1).
hexagon(t203_l3).
hexagon(t204_l1). hexagon(t204_l2).
hexagon(t207_l2).
hexagon(t208_l3).
hexagon(t209_l1).
hexagon(t212_l1). hexagon(t212_l2).
hexagon(t213_l2).
hexagon(t214_l2).
hexagon(t215_l1). hexagon(t215_l4).
hexagon(t217_l3).
hexagon(t220_l2).
hexagon(t222_l1). hexagon(t222_l2).
hexagon(t223_l2). hexagon(t223_l3).
hexagon(t224_l4).

%draw has_car(T,C) -> beside(C,T), shape(T,engine), width(T,4.5), wheels(T,3).
%draw has_load(C,L) -> inside(L,C).
%draw short(C) -> width(C,3.5).
%draw long(C) -> width(C,6.5).
%draw roof_open(C) -> shape(C,wagon).
%draw roof_closed(C) -> roof(C).
%draw two_wheels(C) -> wheels(C,2).
%draw three_wheels(C) -> wheels(C,3).
%draw circle(L) -> shape(L,circle), colour(L,blue).
%draw triangle(L) -> shape(L,triangle), colour(L,red).
%draw square(L) -> shape(L,box), colour(L,green).
%draw hexagon(L) -> shape(L,hexagon), colour(L,purple).
