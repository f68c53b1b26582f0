export const SHADOW = "#22204a40";
export const FAINT_SHADOW = "#22204a20";
export const INK = "#33243d";
export const CREAM = "#fff6e0";

export const GRASS = ["#4a8a4c", "#69a64f", "#7ab655", "#8cc25c", "#b0d670"] as const;
export const MOSS = ["#3c7449", "#50904d", "#5c9c50", "#6ba854", "#8cbc5c"] as const;
export const SAND = ["#c9a470", "#e0c488", "#edd69c", "#f5e3b0", "#fdf3d2"] as const;
export const DUNE = ["#c48a55", "#dca968", "#e7b974", "#efc886", "#f8dda0"] as const;
export const DIRT = ["#7a5343", "#9b6f4c", "#ab7e54", "#ba8f60", "#d0aa78"] as const;
export const GRAVEL = ["#9a7a5c", "#bc9c6e", "#cdaf7c", "#dac08e", "#ecd8ac"] as const;
export const SCREE = ["#77717f", "#979093", "#a8a19e", "#b7b1a9", "#d2cbbd"] as const;
export const SNOW = ["#a9b8dc", "#cfdcf1", "#eaf1f9", "#f6f9fd", "#ffffff"] as const;
export const SHALLOWS = ["#52b2c4", "#5fbfc8", "#6ccacb", "#8adad2", "#c4f0e4"] as const;
export const WATER = ["#3886b8", "#3e94c0", "#46a0c6", "#5fb6d2", "#a8e0e8"] as const;
export const DEEP = ["#2b62a0", "#2f6ea9", "#3479b1", "#438dbf", "#74b6d8"] as const;

export const LEAF = ["#25544a", "#2f7049", "#458f48", "#6cb04c", "#a5d162"] as const;
export const OLIVE = ["#2c5a48", "#447c46", "#669e46", "#90be50", "#c4dc70"] as const;
export const LIME = ["#3d6c45", "#5f9145", "#8bb449", "#b5d05a", "#e0e888"] as const;
export const AMBER = ["#85443c", "#b9633a", "#de8e3e", "#f0b850", "#fbe088"] as const;
export const BLOSSOM = ["#8f4a72", "#c56c8c", "#e996aa", "#f7bec4", "#ffe4de"] as const;
export const NEEDLE = ["#1e4048", "#25594e", "#317556", "#4c935e", "#7db56c"] as const;

export const WOOD = ["#4f3038", "#74473c", "#9a6544", "#bd8854", "#dcae70"] as const;
export const STONE = ["#4a465f", "#6b6880", "#8d8a9a", "#b0adb1", "#d5d1c8"] as const;
export const CRAG = ["#42364f", "#665562", "#8c7570", "#b39a84", "#d4be9f"] as const;
export const SANDSTONE = ["#8f5a48", "#b97e56", "#d9a46c", "#eec78c", "#fbe5b4"] as const;
export const PLASTER = ["#a98c80", "#cfb59c", "#ead6b4", "#f7e9ca", "#fff6e0"] as const;
export const CLAY = ["#652d3e", "#933c41", "#bd5445", "#d97551", "#efa06c"] as const;
export const STRAW = ["#75503a", "#a5783f", "#cda04b", "#e5c160", "#f6e08e"] as const;
export const FLAME = ["#c8402f", "#ee7330", "#fbab3c", "#ffdc6a", "#fff8cc"] as const;
