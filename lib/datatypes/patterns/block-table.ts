// Each entry is name=size, or name=size+gap where it does not start at the end of the last; in base 36 and in
// units of 16 code points. From Blocks.txt of Unicode 15.0 (© Unicode, Inc., Unicode License). XSD leaves the
// surrogate blocks out.

/** The blocks that Unicode 3.1 had under the same name. */
export const EARLY_BLOCKS = `
BasicLatin=8 Latin-1Supplement=8 LatinExtended-A=8 LatinExtended-B=d IPAExtensions=6 SpacingModifierLetters=5
CombiningDiacriticalMarks=7 Cyrillic=g+9 Armenian=6+3 Hebrew=7 Arabic=g Syriac=5 Thaana=4+3 Devanagari=8+k
Bengali=8 Gurmukhi=8 Gujarati=8 Oriya=8 Tamil=8 Telugu=8 Kannada=8 Malayalam=8 Sinhala=8 Thai=8 Lao=8
Tibetan=g Myanmar=a Georgian=6 HangulJamo=g Ethiopic=o Cherokee=6+2 UnifiedCanadianAboriginalSyllabics=14
Ogham=2 Runic=6 Khmer=8+8 Mongolian=b LatinExtendedAdditional=g+2d GreekExtended=g GeneralPunctuation=7
SuperscriptsandSubscripts=3 CurrencySymbols=3 LetterlikeSymbols=5+3 NumberForms=4 Arrows=7
MathematicalOperators=g MiscellaneousTechnical=g ControlPictures=4 OpticalCharacterRecognition=2
EnclosedAlphanumerics=a BoxDrawing=8 BlockElements=2 GeometricShapes=6 MiscellaneousSymbols=g Dingbats=c
BraillePatterns=g+4 CJKRadicalsSupplement=8+2g KangxiRadicals=e IdeographicDescriptionCharacters=1+1
CJKSymbolsandPunctuation=4 Hiragana=6 Katakana=6 Bopomofo=3 HangulCompatibilityJamo=6 Kanbun=1
BopomofoExtended=2 EnclosedCJKLettersandMonths=g+4 CJKCompatibility=g CJKUnifiedIdeographsExtensionA=bg
CJKUnifiedIdeographs=10g+4 YiSyllables=21 YiRadicals=4 HangulSyllables=jf+37 CJKCompatibilityIdeographs=w+et
AlphabeticPresentationForms=5 ArabicPresentationForms-A=17 CombiningHalfMarks=1+2 CJKCompatibilityForms=2
SmallFormVariants=2 ArabicPresentationForms-B=9 HalfwidthandFullwidthForms=f Specials=1 OldItalic=3+1c
Gothic=2 Deseret=5+b ByzantineMusicalSymbols=g+2ij MusicalSymbols=g MathematicalAlphanumericSymbols=1s+w
CJKUnifiedIdeographsExtensionB=226+hs CJKCompatibilityIdeographsSupplement=y+102 Tags=8+yu6
`;

/** The blocks added or renamed since. */
export const LATER_BLOCKS = `
GreekandCoptic=9+1j CyrillicSupplement=3+g ArabicSupplement=3+y NKo=4+4 Samaritan=4 Mandaic=2
SyriacSupplement=1 ArabicExtended-B=3 ArabicExtended-A=6 EthiopicSupplement=2+4o Tagalog=2+1i Hanunoo=2
Buhid=2 Tagbanwa=2 UnifiedCanadianAboriginalSyllabicsExtended=5+j Limbu=5 TaiLe=3 NewTaiLue=6 KhmerSymbols=2
Buginese=2 TaiTham=9 CombiningDiacriticalMarksExtended=5 Balinese=8 Sundanese=4 Batak=4 Lepcha=5 OlChiki=3
CyrillicExtended-C=1 GeorgianExtended=3 SundaneseSupplement=1 VedicExtensions=3 PhoneticExtensions=8
PhoneticExtensionsSupplement=4 CombiningDiacriticalMarksSupplement=4 CombiningDiacriticalMarksforSymbols=3+19
MiscellaneousMathematicalSymbols-A=3+30 SupplementalArrows-A=1 SupplementalArrows-B=8+g
MiscellaneousMathematicalSymbols-B=8 SupplementalMathematicalOperators=g MiscellaneousSymbolsandArrows=g
Glagolitic=6 LatinExtended-C=2 Coptic=8 GeorgianSupplement=3 Tifinagh=5 EthiopicExtended=6
CyrillicExtended-A=2 SupplementalPunctuation=8 CJKStrokes=3+1g KatakanaPhoneticExtensions=1
YijingHexagramSymbols=4+cc Lisu=3+12l Vai=k CyrillicExtended-B=6 Bamum=6 ModifierToneLetters=2
LatinExtended-D=e SylotiNagri=3 CommonIndicNumberForms=1 Phags-pa=4 Saurashtra=6 DevanagariExtended=2
KayahLi=3 Rejang=3 HangulJamoExtended-A=2 Javanese=6 MyanmarExtended-B=2 Cham=6 MyanmarExtended-A=2 TaiViet=6
MeeteiMayekExtensions=2 EthiopicExtended-A=3 LatinExtended-E=4 CherokeeSupplement=5 MeeteiMayek=4
HangulJamoExtended-B=5+jf PrivateUseArea=b4+3k VariationSelectors=1+28 VerticalForms=1 LinearBSyllabary=8+u
LinearBIdeograms=8 AegeanNumbers=4 AncientGreekNumbers=5 AncientSymbols=4 PhaistosDisc=3 Lycian=2+8 Carian=4
CopticEpactNumbers=2 OldPermic=3+5 Ugaritic=2 OldPersian=4 Shavian=3+7 Osmanya=3 Osage=5 Elbasan=3
CaucasianAlbanian=4 Vithkuqi=5 LinearA=o+4 LatinExtended-F=4 CypriotSyllabary=4+4 ImperialAramaic=2
Palmyrene=2 Nabataean=3 Hatran=2+3 Phoenician=2 Lydian=2 MeroiticHieroglyphs=2+4 MeroiticCursive=6
Kharoshthi=6 OldSouthArabian=2 OldNorthArabian=2 Manichaean=4+2 Avestan=4 InscriptionalParthian=2
InscriptionalPahlavi=2 PsalterPahlavi=3 OldTurkic=5+5 OldHungarian=8+3 HanifiRohingya=4 RumiNumeralSymbols=2+i
Yezidi=4 ArabicExtended-C=4 OldSogdian=3 Sogdian=4 OldUyghur=4 Chorasmian=3 Elymaic=2 Brahmi=8 Kaithi=5
SoraSompeng=3 Chakma=5 Mahajani=3 Sharada=6 SinhalaArchaicNumbers=2 Khojki=5 Multani=3+3 Khudawadi=5 Grantha=8
Newa=8+8 Tirhuta=6 Siddham=8+a Modi=6 MongolianSupplement=2 Takri=5 Ahom=5+3 Dogra=5+b WarangCiti=6+5
DivesAkuru=6 Nandinagari=6+4 ZanabazarSquare=5 Soyombo=6 UnifiedCanadianAboriginalSyllabicsExtended-A=1
PauCinHau=4 DevanagariExtended-A=6 Bhaiksuki=7+a Marchen=5 MasaramGondi=6+4 GunjalaGondi=5 Makasar=2+j Kawi=6
LisuSupplement=1+5 TamilSupplement=4 Cuneiform=1s CuneiformNumbersandPunctuation=8 EarlyDynasticCuneiform=d
Cypro-Minoan=7+4k EgyptianHieroglyphs=1v EgyptianHieroglyphFormatControls=3 AnatolianHieroglyphs=14+6y
BamumSupplement=10+ew Mro=3 Tangsa=6 BassaVah=3 PahawhHmong=9 Medefaidrin=6+17 Miao=a+6
IdeographicSymbolsandPunctuation=2+4 Tangut=ao TangutComponents=1c KhitanSmallScript=w TangutSupplement=8
KanaExtended-B=1+fb KanaSupplement=g KanaExtended-A=3 SmallKanaExtension=4 Nushu=p Duployan=a+40
ShorthandFormatControls=1 ZnamennyMusicalNotation=d+85 AncientGreekMusicalNotation=5+z KaktovikNumerals=2+7
MayanNumerals=2 TaiXuanJingSymbols=6 CountingRodNumerals=2 SuttonSignWriting=17+20 LatinExtended-G=g+1x
GlagoliticSupplement=3 CyrillicExtended-D=6 NyiakengPuachueHmong=5+7 Toto=3+k Wancho=4 NagMundari=3+t
EthiopicExtended-B=2+1a MendeKikakui=e Adlam=6+2 IndicSiyaqNumbers=5+1d OttomanSiyaqNumbers=5+4
ArabicMathematicalAlphabeticSymbols=g+b MahjongTiles=3+g DominoTiles=7 PlayingCards=6
EnclosedAlphanumericSupplement=g EnclosedIdeographicSupplement=g MiscellaneousSymbolsandPictographs=1c
Emoticons=5 OrnamentalDingbats=3 TransportandMapSymbols=8 AlchemicalSymbols=8 GeometricShapesExtended=8
SupplementalArrows-C=g SupplementalSymbolsandPictographs=g ChessSymbols=7 SymbolsandPictographsExtended-A=9
SymbolsforLegacyComputing=g CJKUnifiedIdeographsExtensionC=78+240 CJKUnifiedIdeographsExtensionD=e
CJKUnifiedIdeographsExtensionE=a1 CJKUnifiedIdeographsExtensionF=d0 CJKUnifiedIdeographsExtensionG=8l+8x
CJKUnifiedIdeographsExtensionH=7a VariationSelectorsSupplement=f+yc5 SupplementaryPrivateUseArea-A=35s+34x
SupplementaryPrivateUseArea-B=35s
`;
