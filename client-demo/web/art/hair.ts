// Each style shows the front, the side and the back, and is laid over the head from three rows above it.
// H, h and g are hair, light to dark; A, a and b are the accent colour; c and d match the coat; y is gold, w white.

export const TOUSLED = `
  .............. .............. ..............
  .......h...... ......h....... ......h.......
  ....hhhhhh.... ....hhhhhh.... ....hhhhhh....
  ...hHHHhhhh... ..hhHHHhhhh... ...hHHHhhhh...
  ..hHHhhhhhhg.. ..hHHhhhhhhg.. ..hHHhhhhhhg..
  ..hhhhghhhhg.. .hhhghhhhhhg.. ..hhhhhhhhhg..
  ..hhg..hg.gg.. ..g...hhhhhg.. ..hhhhhhhhhg..
  ..g........g.. .......ghhgg.. ..hhhhhhhhgg..
  .............. .........ggg.. ..ghhghhghgg..
  .............. .........gg... ...gggggggg...`;

export const LONG = `
  .............. .............. ..............
  .............. .............. ..............
  ....hhhhhh.... ....hhhhhh.... ....hhhhhh....
  ...hHHhhhww... ...hHHHhhhh... ...wwHHhhhh...
  ..hHHhhhhwyg.. ..hHHhhwwhhg.. ..hywhhhhhhg..
  ..hhhhg.hhhg.. ..hhhhhwyhhg.. ..hhhhhhhhhg..
  .hhhg....ghgg. ..hg..hhhhhgg. .hhhhhhhhhhgg.
  .hg........gg. .......hhhhgg. .hhHhhhhhhhgg.
  .hg........gg. ........hhhgg. .hhHhhhhghhgg.
  .hg........gg. ........hhhgg. .hhhhghhghhgg.
  .hh........gg. ........hhhgg. .ghhhghhghggg.
  .ghg......ggg. ........ghggg. ..ghhghhgggg..
  ..g........g.. .........ggg.. ...gggggggg...`;

export const BUNS = `
  .............. .............. ..............
  .HHh......Hhh. ........HHh... .HHh......Hhh.
  .Hhhahhhhahhg. ....hhhaHhhg.. .Hhhahhhhahhg.
  .hgaHHHhhhagg. ...hHHHhaggg.. .hgaHHHhhhagg.
  ..hHHhhhhhhg.. ..hHHhhhhaag.. ..hHHhhghhhg..
  ..hhhhhhhhhg.. ..hhhhhhhhhg.. ..hhhhhghhhg..
  ..hg..gg..gg.. ..gg..hhhhhg.. ..hhhhhghhhg..
  ..h........g.. .......ghhgg.. ..hhhhhghhgg..
  ..g........g.. .......g.ggg.. ..ghhhhghggg..
  .............. .........gg... ...gggggggg...`;

export const CURLS = `
  .....hh.hh.... .....hh.hh.... .....hh.hh....
  ...hHHhhhhh... ...hHHhhhhh... ...hHHhhhhh...
  ..hHhhhHhhhg.. ..hHhhhHhhhg.. ..hHhhhHhhhg..
  .hHhhHhhhhghg. .hHhhHhhhhghg. .hHhhHhhhhghg.
  .hhhhhhhghhgg. .hhhhhhhghhgg. .hhhhhhhghhgg.
  .hhAAAaaaabgg. ..AAAaahhhhhg. .hhHhhHhhhhgg.
  .hg........gg. .......ahhghg. .haaaaaaaabbg.
  .gg........gg. .......ghhhgg. .ghhghhhghhgg.
  .............. .........ggg.. ..ghhhghhhgg..
  .............. .........gg... ...gggggggg...`;

export const BRIMMED_HAT = `
  .............. .............. ..............
  .....AAAa..... .....AAAa..... .....AAAa.....
  ....AAAaab.... ....AAAaab.... ....AAAaab....
  ....cccccd.... ....cccccd.... ....cccccd....
  .AAAAAAaaaaaa. .AAAAAAaaaaaa. .AAAAAAaaaaaa.
  aAaaaaaaaaaabb aAaaaaaaaaaabb aAaaaaaaaaaabb
  ..gg.g...ggg.. ..g...gggggg.. ..bbbbbbbbbb..
  ..h........g.. .......hhhgg.. ..hhhhhhhhgg..
  .............. .........hgg.. ..ghhghhghgg..
  .............. .........gg... ...gggggggg...`;

export const WIZARD = `
  .......Aab.... .......Aaab... ....Aab.......
  .....AAab..... .....AAab..... .....AAab.....
  ....AAaaab.... ....AAaaab.... ....AAaaab....
  ...Aaayyaab... ...yyaaaaab... ...Aaaaaaab...
  .AAAAAaaaaaab. .AAAAAaaaaaab. .AAAAAaaaaaab.
  .bbbbbbbbbbbb. .bbbbbbbbbbbb. .abbbbbbbbbbb.
  ..h........g.. .......hhhhg.. ..gggggggggg..
  ..h........g.. .......hhhhg.. ..hhhhhhhhhg..
  ..h........g.. ........hhhg.. ..hHhhhhhhhg..
  ..hH.HHHh.hg.. ..HH...hhhgg.. ..hHhhghhhgg..
  ...HHH..hhg... ..hHHHhh.gg... ...hhhghhgg...
  ....HHHhhg.... ..HHhhg....... ....gggggg....
  ......hg...... ...hg......... ..............`;

export const EARED_HOOD = `
  ..A........a.. ....A...a..... ..A........a..
  ..AA......aa.. ....AA..aa.... ..AA......aa..
  ..AwAAAaaawb.. ...AwAAaaab... ..AAAAAaaaab..
  ..AAAAaaaaab.. ..AAAAaaaaab.. ..AAAAaaaaab..
  .AAaaaaaaaaab. ..Aaaaaaaaaab. .AAAaaaaaaaab.
  .Aawwwwwwwwab. ..wwwwwaaaaab. .AAaaaaaaaaab.
  .awhh.hg..gwb. ..hg..hwaaaab. .Aaaaaaaaaaab.
  .aw........wb. .......waaaab. .aaaaaaaaaabb.
  .aw........wb. .......waaabb. .aaaaaaaaaabb.
  .ab........bb. .......waabb.. .baaaaaaaabbb.
  ..ab......bb.. .......abbb... ..bbbaaabbbb..
  .............. .............. .....bbbb.....`;

export const BOBBLE_HAT = `
  ......ww...... .......ww..... ......ww......
  ......ww...... .......ww..... ......ww......
  ....AAAaab.... ....AAAaab.... ....AAAaab....
  ...AAaaaaab... ...AAaaaaab... ...AAaaaaab...
  ..Aawaawaawb.. ..Aawaawaawb.. ..Aawaawaawb..
  ..bababababb.. ..bababababb.. ..bababababb..
  ..hhg....ggg.. ..hg..hhhhgg.. ..gggggggggg..
  ..h........g.. .......hhhhg.. ..hhhhhhhhgg..
  ..h........g.. ........hhgg.. ..hhhghhghgg..
  .hg........gg. ........hggg.. .hhgggggggggg.`;
