"""What the printout and the report say of the method."""

METHOD = (
    "Shear capacity of short reinforced-concrete beams without stirrups, by Otsmaa's strut scheme, that of Zalesov and "
    "Baranova, and the NIIZhB inclined section. These are failure loads, with no safety factor. They hold only "
    "while the bars do not yield: see bar_stress. The bars' anchorage is not checked.",
    "The beam is simply supported and rectangular, and the load reaches each support through a concrete strut. The "
    "strut crushes under the load plate (top) or over the support plate (bottom), at the prism strength raised by a "
    "bearing factor. Otsmaa lets the whole plate bear; Zalesov and Baranova take the strut's own width. The inclined "
    "section fails when the compression zone of the cracked elastic section crushes at the edge of the load plate.",
    "The plates are as wide as the beam, and self weight is neglected. Under a load off centre the far span is checked "
    "as well, which the source does not do. The tests behind the formulas end at a/h = 0.85.",
    "Source of all formulas: V. Otsmaa, two papers on short reinforced-concrete beams in the Transactions of Tallinn "
    "Polytechnic Institute no. 571 (1984), who takes the other methods from Zalesov and Baranova (1979) and from "
    "Chupak, Zalesov and Koreiba (1981).",
)
