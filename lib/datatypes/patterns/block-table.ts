// Each entry is name=start+size, both in hexadecimal and in units of 16 code points, from Blocks.txt of
// Unicode 15.0 (© Unicode, Inc., Unicode License). XSD leaves the surrogate blocks out.

/** The blocks that Unicode 3.1 had under the same name. */
export const EARLY_BLOCKS = `
BasicLatin=0+8 Latin-1Supplement=8+8 LatinExtended-A=10+8 LatinExtended-B=18+d IPAExtensions=25+6
SpacingModifierLetters=2b+5 CombiningDiacriticalMarks=30+7 Cyrillic=40+10 Armenian=53+6 Hebrew=59+7
Arabic=60+10 Syriac=70+5 Thaana=78+4 Devanagari=90+8 Bengali=98+8 Gurmukhi=a0+8 Gujarati=a8+8 Oriya=b0+8
Tamil=b8+8 Telugu=c0+8 Kannada=c8+8 Malayalam=d0+8 Sinhala=d8+8 Thai=e0+8 Lao=e8+8 Tibetan=f0+10
Myanmar=100+a Georgian=10a+6 HangulJamo=110+10 Ethiopic=120+18 Cherokee=13a+6
UnifiedCanadianAboriginalSyllabics=140+28 Ogham=168+2 Runic=16a+6 Khmer=178+8 Mongolian=180+b
LatinExtendedAdditional=1e0+10 GreekExtended=1f0+10 GeneralPunctuation=200+7 SuperscriptsandSubscripts=207+3
CurrencySymbols=20a+3 LetterlikeSymbols=210+5 NumberForms=215+4 Arrows=219+7 MathematicalOperators=220+10
MiscellaneousTechnical=230+10 ControlPictures=240+4 OpticalCharacterRecognition=244+2
EnclosedAlphanumerics=246+a BoxDrawing=250+8 BlockElements=258+2 GeometricShapes=25a+6
MiscellaneousSymbols=260+10 Dingbats=270+c BraillePatterns=280+10 CJKRadicalsSupplement=2e8+8
KangxiRadicals=2f0+e IdeographicDescriptionCharacters=2ff+1 CJKSymbolsandPunctuation=300+4 Hiragana=304+6
Katakana=30a+6 Bopomofo=310+3 HangulCompatibilityJamo=313+6 Kanbun=319+1 BopomofoExtended=31a+2
EnclosedCJKLettersandMonths=320+10 CJKCompatibility=330+10 CJKUnifiedIdeographsExtensionA=340+19c
CJKUnifiedIdeographs=4e0+520 YiSyllables=a00+49 YiRadicals=a49+4 HangulSyllables=ac0+2bb
CJKCompatibilityIdeographs=f90+20 AlphabeticPresentationForms=fb0+5 ArabicPresentationForms-A=fb5+2b
CombiningHalfMarks=fe2+1 CJKCompatibilityForms=fe3+2 SmallFormVariants=fe5+2 ArabicPresentationForms-B=fe7+9
HalfwidthandFullwidthForms=ff0+f Specials=fff+1 OldItalic=1030+3 Gothic=1033+2 Deseret=1040+5
ByzantineMusicalSymbols=1d00+10 MusicalSymbols=1d10+10 MathematicalAlphanumericSymbols=1d40+40
CJKUnifiedIdeographsExtensionB=2000+a6e CJKCompatibilityIdeographsSupplement=2f80+22 Tags=e000+8`;

/** The blocks added or renamed since. */
export const LATER_BLOCKS = `
GreekandCoptic=37+9 CyrillicSupplement=50+3 ArabicSupplement=75+3 NKo=7c+4 Samaritan=80+4 Mandaic=84+2
SyriacSupplement=86+1 ArabicExtended-B=87+3 ArabicExtended-A=8a+6 EthiopicSupplement=138+2 Tagalog=170+2
Hanunoo=172+2 Buhid=174+2 Tagbanwa=176+2 UnifiedCanadianAboriginalSyllabicsExtended=18b+5 Limbu=190+5
TaiLe=195+3 NewTaiLue=198+6 KhmerSymbols=19e+2 Buginese=1a0+2 TaiTham=1a2+9
CombiningDiacriticalMarksExtended=1ab+5 Balinese=1b0+8 Sundanese=1b8+4 Batak=1bc+4 Lepcha=1c0+5
OlChiki=1c5+3 CyrillicExtended-C=1c8+1 GeorgianExtended=1c9+3 SundaneseSupplement=1cc+1
VedicExtensions=1cd+3 PhoneticExtensions=1d0+8 PhoneticExtensionsSupplement=1d8+4
CombiningDiacriticalMarksSupplement=1dc+4 CombiningDiacriticalMarksforSymbols=20d+3
MiscellaneousMathematicalSymbols-A=27c+3 SupplementalArrows-A=27f+1 SupplementalArrows-B=290+8
MiscellaneousMathematicalSymbols-B=298+8 SupplementalMathematicalOperators=2a0+10
MiscellaneousSymbolsandArrows=2b0+10 Glagolitic=2c0+6 LatinExtended-C=2c6+2 Coptic=2c8+8
GeorgianSupplement=2d0+3 Tifinagh=2d3+5 EthiopicExtended=2d8+6 CyrillicExtended-A=2de+2
SupplementalPunctuation=2e0+8 CJKStrokes=31c+3 KatakanaPhoneticExtensions=31f+1 YijingHexagramSymbols=4dc+4
Lisu=a4d+3 Vai=a50+14 CyrillicExtended-B=a64+6 Bamum=a6a+6 ModifierToneLetters=a70+2 LatinExtended-D=a72+e
SylotiNagri=a80+3 CommonIndicNumberForms=a83+1 Phags-pa=a84+4 Saurashtra=a88+6 DevanagariExtended=a8e+2
KayahLi=a90+3 Rejang=a93+3 HangulJamoExtended-A=a96+2 Javanese=a98+6 MyanmarExtended-B=a9e+2 Cham=aa0+6
MyanmarExtended-A=aa6+2 TaiViet=aa8+6 MeeteiMayekExtensions=aae+2 EthiopicExtended-A=ab0+3
LatinExtended-E=ab3+4 CherokeeSupplement=ab7+5 MeeteiMayek=abc+4 HangulJamoExtended-B=d7b+5
PrivateUseArea=e00+190 VariationSelectors=fe0+1 VerticalForms=fe1+1 LinearBSyllabary=1000+8
LinearBIdeograms=1008+8 AegeanNumbers=1010+4 AncientGreekNumbers=1014+5 AncientSymbols=1019+4
PhaistosDisc=101d+3 Lycian=1028+2 Carian=102a+4 CopticEpactNumbers=102e+2 OldPermic=1035+3 Ugaritic=1038+2
OldPersian=103a+4 Shavian=1045+3 Osmanya=1048+3 Osage=104b+5 Elbasan=1050+3 CaucasianAlbanian=1053+4
Vithkuqi=1057+5 LinearA=1060+18 LatinExtended-F=1078+4 CypriotSyllabary=1080+4 ImperialAramaic=1084+2
Palmyrene=1086+2 Nabataean=1088+3 Hatran=108e+2 Phoenician=1090+2 Lydian=1092+2 MeroiticHieroglyphs=1098+2
MeroiticCursive=109a+6 Kharoshthi=10a0+6 OldSouthArabian=10a6+2 OldNorthArabian=10a8+2 Manichaean=10ac+4
Avestan=10b0+4 InscriptionalParthian=10b4+2 InscriptionalPahlavi=10b6+2 PsalterPahlavi=10b8+3
OldTurkic=10c0+5 OldHungarian=10c8+8 HanifiRohingya=10d0+4 RumiNumeralSymbols=10e6+2 Yezidi=10e8+4
ArabicExtended-C=10ec+4 OldSogdian=10f0+3 Sogdian=10f3+4 OldUyghur=10f7+4 Chorasmian=10fb+3 Elymaic=10fe+2
Brahmi=1100+8 Kaithi=1108+5 SoraSompeng=110d+3 Chakma=1110+5 Mahajani=1115+3 Sharada=1118+6
SinhalaArchaicNumbers=111e+2 Khojki=1120+5 Multani=1128+3 Khudawadi=112b+5 Grantha=1130+8 Newa=1140+8
Tirhuta=1148+6 Siddham=1158+8 Modi=1160+6 MongolianSupplement=1166+2 Takri=1168+5 Ahom=1170+5 Dogra=1180+5
WarangCiti=118a+6 DivesAkuru=1190+6 Nandinagari=119a+6 ZanabazarSquare=11a0+5 Soyombo=11a5+6
UnifiedCanadianAboriginalSyllabicsExtended-A=11ab+1 PauCinHau=11ac+4 DevanagariExtended-A=11b0+6
Bhaiksuki=11c0+7 Marchen=11c7+5 MasaramGondi=11d0+6 GunjalaGondi=11d6+5 Makasar=11ee+2 Kawi=11f0+6
LisuSupplement=11fb+1 TamilSupplement=11fc+4 Cuneiform=1200+40 CuneiformNumbersandPunctuation=1240+8
EarlyDynasticCuneiform=1248+d Cypro-Minoan=12f9+7 EgyptianHieroglyphs=1300+43
EgyptianHieroglyphFormatControls=1343+3 AnatolianHieroglyphs=1440+28 BamumSupplement=1680+24 Mro=16a4+3
Tangsa=16a7+6 BassaVah=16ad+3 PahawhHmong=16b0+9 Medefaidrin=16e4+6 Miao=16f0+a
IdeographicSymbolsandPunctuation=16fe+2 Tangut=1700+180 TangutComponents=1880+30 KhitanSmallScript=18b0+20
TangutSupplement=18d0+8 KanaExtended-B=1aff+1 KanaSupplement=1b00+10 KanaExtended-A=1b10+3
SmallKanaExtension=1b13+4 Nushu=1b17+19 Duployan=1bc0+a ShorthandFormatControls=1bca+1
ZnamennyMusicalNotation=1cf0+d AncientGreekMusicalNotation=1d20+5 KaktovikNumerals=1d2c+2
MayanNumerals=1d2e+2 TaiXuanJingSymbols=1d30+6 CountingRodNumerals=1d36+2 SuttonSignWriting=1d80+2b
LatinExtended-G=1df0+10 GlagoliticSupplement=1e00+3 CyrillicExtended-D=1e03+6 NyiakengPuachueHmong=1e10+5
Toto=1e29+3 Wancho=1e2c+4 NagMundari=1e4d+3 EthiopicExtended-B=1e7e+2 MendeKikakui=1e80+e Adlam=1e90+6
IndicSiyaqNumbers=1ec7+5 OttomanSiyaqNumbers=1ed0+5 ArabicMathematicalAlphabeticSymbols=1ee0+10
MahjongTiles=1f00+3 DominoTiles=1f03+7 PlayingCards=1f0a+6 EnclosedAlphanumericSupplement=1f10+10
EnclosedIdeographicSupplement=1f20+10 MiscellaneousSymbolsandPictographs=1f30+30 Emoticons=1f60+5
OrnamentalDingbats=1f65+3 TransportandMapSymbols=1f68+8 AlchemicalSymbols=1f70+8
GeometricShapesExtended=1f78+8 SupplementalArrows-C=1f80+10 SupplementalSymbolsandPictographs=1f90+10
ChessSymbols=1fa0+7 SymbolsandPictographsExtended-A=1fa7+9 SymbolsforLegacyComputing=1fb0+10
CJKUnifiedIdeographsExtensionC=2a70+104 CJKUnifiedIdeographsExtensionD=2b74+e
CJKUnifiedIdeographsExtensionE=2b82+169 CJKUnifiedIdeographsExtensionF=2ceb+1d4
CJKUnifiedIdeographsExtensionG=3000+135 CJKUnifiedIdeographsExtensionH=3135+106
VariationSelectorsSupplement=e010+f SupplementaryPrivateUseArea-A=f000+1000
SupplementaryPrivateUseArea-B=10000+1000`;
