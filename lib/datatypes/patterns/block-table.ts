// From Blocks.txt of Unicode 15.0 (© Unicode, Inc., Unicode License). XSD leaves the surrogate blocks out.

/** Names in the order of their code points, an empty one for a gap; and their sizes for `runsOf`, in units of 16. */
export type BlockTable = readonly [names: string, sizes: string];

/** The blocks of Unicode 3.1. XSD 1.1 keeps the names that were later changed (Part 2, G.4.2.3). */
export const EARLY_BLOCKS: BlockTable = [
  `\
BasicLatin,Latin-1Supplement,LatinExtended-A,LatinExtended-B,IPAExtensions,SpacingModifierLetters,\
CombiningDiacriticalMarks,Greek,Cyrillic,,Armenian,Hebrew,Arabic,Syriac,,Thaana,,Devanagari,Bengali,\
Gurmukhi,Gujarati,Oriya,Tamil,Telugu,Kannada,Malayalam,Sinhala,Thai,Lao,Tibetan,Myanmar,Georgian,HangulJamo,\
Ethiopic,,Cherokee,UnifiedCanadianAboriginalSyllabics,Ogham,Runic,,Khmer,Mongolian,,LatinExtendedAdditional,\
GreekExtended,GeneralPunctuation,SuperscriptsandSubscripts,CurrencySymbols,CombiningMarksforSymbols,\
LetterlikeSymbols,NumberForms,Arrows,MathematicalOperators,MiscellaneousTechnical,ControlPictures,\
OpticalCharacterRecognition,EnclosedAlphanumerics,BoxDrawing,BlockElements,GeometricShapes,\
MiscellaneousSymbols,Dingbats,,BraillePatterns,,CJKRadicalsSupplement,KangxiRadicals,,\
IdeographicDescriptionCharacters,CJKSymbolsandPunctuation,Hiragana,Katakana,Bopomofo,\
HangulCompatibilityJamo,Kanbun,BopomofoExtended,,EnclosedCJKLettersandMonths,CJKCompatibility,\
CJKUnifiedIdeographsExtensionA,,CJKUnifiedIdeographs,YiSyllables,YiRadicals,,HangulSyllables,,\
CJKCompatibilityIdeographs,AlphabeticPresentationForms,ArabicPresentationForms-A,,CombiningHalfMarks,\
CJKCompatibilityForms,SmallFormVariants,ArabicPresentationForms-B,HalfwidthandFullwidthForms,Specials,,\
OldItalic,Gothic,,Deseret,,ByzantineMusicalSymbols,MusicalSymbols,,MathematicalAlphanumericSymbols,,\
CJKUnifiedIdeographsExtensionB,,CJKCompatibilityIdeographsSupplement,,Tags`,
  `\
aaahsrolpnsoprnixaaaaaaaaaaaapcspzts1mtsaau3opponnnrioppitcatspdip3cameeissnsetipp15ki50d2vi4u26w20h1sr1gtet\
tlfe1kntur125lpp1s2d24p102b49z1a1736ma`,
];

/** The blocks added or renamed since. */
export const LATER_BLOCKS: BlockTable = [
  `\
,GreekandCoptic,,CyrillicSupplement,,ArabicSupplement,,NKo,Samaritan,Mandaic,SyriacSupplement,\
ArabicExtended-B,ArabicExtended-A,,EthiopicSupplement,,Tagalog,Hanunoo,Buhid,Tagbanwa,,\
UnifiedCanadianAboriginalSyllabicsExtended,Limbu,TaiLe,NewTaiLue,KhmerSymbols,Buginese,TaiTham,\
CombiningDiacriticalMarksExtended,Balinese,Sundanese,Batak,Lepcha,OlChiki,CyrillicExtended-C,\
GeorgianExtended,SundaneseSupplement,VedicExtensions,PhoneticExtensions,PhoneticExtensionsSupplement,\
CombiningDiacriticalMarksSupplement,,CombiningDiacriticalMarksforSymbols,,\
MiscellaneousMathematicalSymbols-A,SupplementalArrows-A,,SupplementalArrows-B,\
MiscellaneousMathematicalSymbols-B,SupplementalMathematicalOperators,MiscellaneousSymbolsandArrows,\
Glagolitic,LatinExtended-C,Coptic,GeorgianSupplement,Tifinagh,EthiopicExtended,CyrillicExtended-A,\
SupplementalPunctuation,,CJKStrokes,KatakanaPhoneticExtensions,,YijingHexagramSymbols,,Lisu,Vai,\
CyrillicExtended-B,Bamum,ModifierToneLetters,LatinExtended-D,SylotiNagri,CommonIndicNumberForms,Phags-pa,\
Saurashtra,DevanagariExtended,KayahLi,Rejang,HangulJamoExtended-A,Javanese,MyanmarExtended-B,Cham,\
MyanmarExtended-A,TaiViet,MeeteiMayekExtensions,EthiopicExtended-A,LatinExtended-E,CherokeeSupplement,\
MeeteiMayek,,HangulJamoExtended-B,,PrivateUseArea,,VariationSelectors,VerticalForms,,LinearBSyllabary,\
LinearBIdeograms,AegeanNumbers,AncientGreekNumbers,AncientSymbols,PhaistosDisc,,Lycian,Carian,\
CopticEpactNumbers,,OldPermic,Ugaritic,OldPersian,,Shavian,Osmanya,Osage,Elbasan,CaucasianAlbanian,Vithkuqi,\
,LinearA,LatinExtended-F,,CypriotSyllabary,ImperialAramaic,Palmyrene,Nabataean,,Hatran,Phoenician,Lydian,,\
MeroiticHieroglyphs,MeroiticCursive,Kharoshthi,OldSouthArabian,OldNorthArabian,,Manichaean,Avestan,\
InscriptionalParthian,InscriptionalPahlavi,PsalterPahlavi,,OldTurkic,,OldHungarian,HanifiRohingya,,\
RumiNumeralSymbols,Yezidi,ArabicExtended-C,OldSogdian,Sogdian,OldUyghur,Chorasmian,Elymaic,Brahmi,Kaithi,\
SoraSompeng,Chakma,Mahajani,Sharada,SinhalaArchaicNumbers,Khojki,,Multani,Khudawadi,Grantha,,Newa,Tirhuta,,\
Siddham,Modi,MongolianSupplement,Takri,,Ahom,,Dogra,,WarangCiti,DivesAkuru,,Nandinagari,ZanabazarSquare,\
Soyombo,UnifiedCanadianAboriginalSyllabicsExtended-A,PauCinHau,DevanagariExtended-A,,Bhaiksuki,Marchen,,\
MasaramGondi,GunjalaGondi,,Makasar,Kawi,,LisuSupplement,TamilSupplement,Cuneiform,\
CuneiformNumbersandPunctuation,EarlyDynasticCuneiform,,Cypro-Minoan,EgyptianHieroglyphs,\
EgyptianHieroglyphFormatControls,,AnatolianHieroglyphs,,BamumSupplement,Mro,Tangsa,BassaVah,PahawhHmong,,\
Medefaidrin,,Miao,,IdeographicSymbolsandPunctuation,Tangut,TangutComponents,KhitanSmallScript,\
TangutSupplement,,KanaExtended-B,KanaSupplement,KanaExtended-A,SmallKanaExtension,Nushu,,Duployan,\
ShorthandFormatControls,,ZnamennyMusicalNotation,,AncientGreekMusicalNotation,,KaktovikNumerals,\
MayanNumerals,TaiXuanJingSymbols,CountingRodNumerals,,SuttonSignWriting,,LatinExtended-G,\
GlagoliticSupplement,CyrillicExtended-D,,NyiakengPuachueHmong,,Toto,Wancho,,NagMundari,,EthiopicExtended-B,\
MendeKikakui,,Adlam,,IndicSiyaqNumbers,,OttomanSiyaqNumbers,,ArabicMathematicalAlphabeticSymbols,,\
MahjongTiles,DominoTiles,PlayingCards,EnclosedAlphanumericSupplement,EnclosedIdeographicSupplement,\
MiscellaneousSymbolsandPictographs,Emoticons,OrnamentalDingbats,TransportandMapSymbols,AlchemicalSymbols,\
GeometricShapesExtended,SupplementalArrows-C,SupplementalSymbolsandPictographs,ChessSymbols,\
SymbolsandPictographsExtended-A,SymbolsforLegacyComputing,,CJKUnifiedIdeographsExtensionC,\
CJKUnifiedIdeographsExtensionD,CJKUnifiedIdeographsExtensionE,CJKUnifiedIdeographsExtensionF,,\
CJKUnifiedIdeographsExtensionG,CJKUnifiedIdeographsExtensionH,,VariationSelectorsSupplement,,\
SupplementaryPrivateUseArea-A,SupplementaryPrivateUseArea-B`,
  `\
2nlpn1aniiitens6dt2tttttyrrnsttlraiirnenenaii1yn4inepaappstanrsta1qne17ti53unxsstmneistnntstststniri26wr4z\
15c3tee1iaairinatitrntionnrniriziiittnntttitsstttiittnrrnaibtiiniintarnrnstrnnraaascastrnrurrssisrseiscorisr\
ytsrei2dah6ao2fn9p1m20p1cnsnl1gsscit14x1k1sa21repnij5mce11oh1lrottst2x1g2gpnsorxni1nn1xtmts1wriruppnospp1krn\
aaappolp105s9qm13w17q12l11w10t1711ff156l157m157m`,
];
