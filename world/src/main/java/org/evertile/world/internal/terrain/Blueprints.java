package org.evertile.world.internal.terrain;

/** The structures that always look the same. {@link Blueprint} has the key to the symbols. */
final class Blueprints {
    static final Blueprint SQUARE = new Blueprint("""
            ____...____
            _Bgg...ggB_
            _gL.....Lg_
            _g.......g_
            .....w.....
            ...........
            ...........
            _g.......g_
            _gL.....Lg_
            _Bgg...ggB_
            ____...____
            """);

    static final Blueprint CAMP = new Blueprint("""
            _______
            _TTTTT_____
            _TpppT___bb__
            _TpppT,,,,b__
            _TTdTT,,,,,l___
            ___,,,,,,,,,___
            __,,,,,,,,,,,__
            __,,,,,*,,,,,__
            __,,,,,,,,,,,__
            ___,,,,,,,,,___
            __f_,,,,,,,_r__
             _f__,,,,,____
             _fff______b__
              ___________
                _______
            """);

    static final Blueprint STONE_CIRCLE = new Blueprint("""
                _______
              ___I___I___
             _____________
             __I__'''__I__
            _____'___'_____
            _I__'_..._'__I_
            ___'_....._'___
            ___'_..L.._'___
            ___'_....._'___
            _I__'_..._'__I_
            _____'___'_____
             __I__'''__I__
             _____________
              ___I___I___
                _______
            """);

    static final Blueprint TEMPLE = new Blueprint("""
            _______________________
            _SSSS_____..._____SSSS_
            _SSSSSSSSI...ISSSSSSSS_
            _SS.................SS_
            _SS.I..I.......I..I.SS_
            __S.................S__
            __S...###########...S__
            __S.I.#o-o-i-o-o#.I.S__
            __S...#---===---#...S__
            __I...#-!-===-!-#...I__
            _.....#----=----#....._
            _.....#-!--=--!-#....._
            _.....#----=----#....._
            __I...#####D#####...I__
            __S......LcccL......S__
            __S.P.~~~.ccc.~~~.P.S__
            __S...~~~.ccc.~~~...S__
            __S.......ccc.......S__
            _SS.I..I..ccc..I..I.SS_
            _SS.......ccc.......SS_
            _SSSSSSSSIcccISSSSSSSS_
            _SSSS____L...L____SSSS_
            _______________________
            """);

    static final Blueprint KEEP = new Blueprint("""
            ___________________
            _WWW____...____WWW_
            _WWWWWWW...WWWWWWW_
            _WW,,,,,...,,,,,WW_
            __W,,HHHHHHHHH,,W__
            __W,,Ho-=i=-oH,,W__
            __W,,H--===--H,,W__
            __W,,H--===--H,,W__
            __W,,HHHHDHHHH,,W__
            _......L...L......_
            _................._
            __W,,,,,...,,,,,W__
            __W,,O,,...,,*,,W__
            __W,,,,,...,,,,,W__
            __W,,,,,...,,,,,W__
            _WWbb,,,...,,,,bWW_
            _WWWWWWW...WWWWWWW_
            _WWW___L...L___WWW_
            ___________________
            """);

    static final Blueprint SHRINE = new Blueprint("""
                _______
              ____...____
             __I_....._I__
             ____.....____
            ___.........___
            ___..P...P..___
            _.....~~~....._
            _.....~I~....._
            _.....~~~....._
            ___..P...P..___
            ___.........___
             ____.....____
             __I_....._I__
              ____...____
                _______
            """);

    private Blueprints() {}
}
