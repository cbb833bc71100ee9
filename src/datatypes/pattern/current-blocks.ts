// The blocks of Unicode 14.0, from its Blocks.txt, in the notation that blocks.ts explains.
export const CURRENT_BLOCKS =
  "0:BasicLatin 8:Latin-1Supplement 10:LatinExtended-A 18:LatinExtended-B 25:IPAExtensions " +
  "2B:SpacingModifierLetters 30:CombiningDiacriticalMarks 37:GreekandCoptic 40:Cyrillic 50:CyrillicSupplement " +
  "53:Armenian 59:Hebrew 60:Arabic 70:Syriac 75:ArabicSupplement 78:Thaana 7C:NKo 80:Samaritan 84:Mandaic " +
  "86:SyriacSupplement 87:ArabicExtended-B 8A:ArabicExtended-A 90:Devanagari 98:Bengali A0:Gurmukhi A8:Gujarati " +
  "B0:Oriya B8:Tamil C0:Telugu C8:Kannada D0:Malayalam D8:Sinhala E0:Thai E8:Lao F0:Tibetan 100:Myanmar " +
  "10A:Georgian 110:HangulJamo 120:Ethiopic 138:EthiopicSupplement 13A:Cherokee " +
  "140:UnifiedCanadianAboriginalSyllabics 168:Ogham 16A:Runic 170:Tagalog 172:Hanunoo 174:Buhid 176:Tagbanwa " +
  "178:Khmer 180:Mongolian 18B:UnifiedCanadianAboriginalSyllabicsExtended 190:Limbu 195:TaiLe 198:NewTaiLue " +
  "19E:KhmerSymbols 1A0:Buginese 1A2:TaiTham 1AB:CombiningDiacriticalMarksExtended 1B0:Balinese 1B8:Sundanese " +
  "1BC:Batak 1C0:Lepcha 1C5:OlChiki 1C8:CyrillicExtended-C 1C9:GeorgianExtended 1CC:SundaneseSupplement " +
  "1CD:VedicExtensions 1D0:PhoneticExtensions 1D8:PhoneticExtensionsSupplement " +
  "1DC:CombiningDiacriticalMarksSupplement 1E0:LatinExtendedAdditional 1F0:GreekExtended 200:GeneralPunctuation " +
  "207:SuperscriptsandSubscripts 20A:CurrencySymbols 20D:CombiningDiacriticalMarksforSymbols 210:LetterlikeSymbols " +
  "215:NumberForms 219:Arrows 220:MathematicalOperators 230:MiscellaneousTechnical 240:ControlPictures " +
  "244:OpticalCharacterRecognition 246:EnclosedAlphanumerics 250:BoxDrawing 258:BlockElements 25A:GeometricShapes " +
  "260:MiscellaneousSymbols 270:Dingbats 27C:MiscellaneousMathematicalSymbols-A 27F:SupplementalArrows-A " +
  "280:BraillePatterns 290:SupplementalArrows-B 298:MiscellaneousMathematicalSymbols-B " +
  "2A0:SupplementalMathematicalOperators 2B0:MiscellaneousSymbolsandArrows 2C0:Glagolitic 2C6:LatinExtended-C " +
  "2C8:Coptic 2D0:GeorgianSupplement 2D3:Tifinagh 2D8:EthiopicExtended 2DE:CyrillicExtended-A " +
  "2E0:SupplementalPunctuation 2E8:CJKRadicalsSupplement 2F0:KangxiRadicals 2FE: " +
  "2FF:IdeographicDescriptionCharacters 300:CJKSymbolsandPunctuation 304:Hiragana 30A:Katakana 310:Bopomofo " +
  "313:HangulCompatibilityJamo 319:Kanbun 31A:BopomofoExtended 31C:CJKStrokes 31F:KatakanaPhoneticExtensions " +
  "320:EnclosedCJKLettersandMonths 330:CJKCompatibility 340:CJKUnifiedIdeographsExtensionA " +
  "4DC:YijingHexagramSymbols 4E0:CJKUnifiedIdeographs A00:YiSyllables A49:YiRadicals A4D:Lisu A50:Vai " +
  "A64:CyrillicExtended-B A6A:Bamum A70:ModifierToneLetters A72:LatinExtended-D A80:SylotiNagri " +
  "A83:CommonIndicNumberForms A84:Phags-pa A88:Saurashtra A8E:DevanagariExtended A90:KayahLi A93:Rejang " +
  "A96:HangulJamoExtended-A A98:Javanese A9E:MyanmarExtended-B AA0:Cham AA6:MyanmarExtended-A AA8:TaiViet " +
  "AAE:MeeteiMayekExtensions AB0:EthiopicExtended-A AB3:LatinExtended-E AB7:CherokeeSupplement ABC:MeeteiMayek " +
  "AC0:HangulSyllables D7B:HangulJamoExtended-B D80:HighSurrogates DB8:HighPrivateUseSurrogates DC0:LowSurrogates " +
  "E00:PrivateUseArea F90:CJKCompatibilityIdeographs FB0:AlphabeticPresentationForms FB5:ArabicPresentationForms-A " +
  "FE0:VariationSelectors FE1:VerticalForms FE2:CombiningHalfMarks FE3:CJKCompatibilityForms FE5:SmallFormVariants " +
  "FE7:ArabicPresentationForms-B FF0:HalfwidthandFullwidthForms FFF:Specials 1000:LinearBSyllabary " +
  "1008:LinearBIdeograms 1010:AegeanNumbers 1014:AncientGreekNumbers 1019:AncientSymbols 101D:PhaistosDisc 1020: " +
  "1028:Lycian 102A:Carian 102E:CopticEpactNumbers 1030:OldItalic 1033:Gothic 1035:OldPermic 1038:Ugaritic " +
  "103A:OldPersian 103E: 1040:Deseret 1045:Shavian 1048:Osmanya 104B:Osage 1050:Elbasan 1053:CaucasianAlbanian " +
  "1057:Vithkuqi 105C: 1060:LinearA 1078:LatinExtended-F 107C: 1080:CypriotSyllabary 1084:ImperialAramaic " +
  "1086:Palmyrene 1088:Nabataean 108B: 108E:Hatran 1090:Phoenician 1092:Lydian 1094: 1098:MeroiticHieroglyphs " +
  "109A:MeroiticCursive 10A0:Kharoshthi 10A6:OldSouthArabian 10A8:OldNorthArabian 10AA: 10AC:Manichaean " +
  "10B0:Avestan 10B4:InscriptionalParthian 10B6:InscriptionalPahlavi 10B8:PsalterPahlavi 10BB: 10C0:OldTurkic 10C5: " +
  "10C8:OldHungarian 10D0:HanifiRohingya 10D4: 10E6:RumiNumeralSymbols 10E8:Yezidi 10EC: 10F0:OldSogdian " +
  "10F3:Sogdian 10F7:OldUyghur 10FB:Chorasmian 10FE:Elymaic 1100:Brahmi 1108:Kaithi 110D:SoraSompeng 1110:Chakma " +
  "1115:Mahajani 1118:Sharada 111E:SinhalaArchaicNumbers 1120:Khojki 1125: 1128:Multani 112B:Khudawadi 1130:Grantha " +
  "1138: 1140:Newa 1148:Tirhuta 114E: 1158:Siddham 1160:Modi 1166:MongolianSupplement 1168:Takri 116D: 1170:Ahom " +
  "1175: 1180:Dogra 1185: 118A:WarangCiti 1190:DivesAkuru 1196: 119A:Nandinagari 11A0:ZanabazarSquare 11A5:Soyombo " +
  "11AB:UnifiedCanadianAboriginalSyllabicsExtended-A 11AC:PauCinHau 11B0: 11C0:Bhaiksuki 11C7:Marchen 11CC: " +
  "11D0:MasaramGondi 11D6:GunjalaGondi 11DB: 11EE:Makasar 11F0: 11FB:LisuSupplement 11FC:TamilSupplement " +
  "1200:Cuneiform 1240:CuneiformNumbersandPunctuation 1248:EarlyDynasticCuneiform 1255: 12F9:Cypro-Minoan " +
  "1300:EgyptianHieroglyphs 1343:EgyptianHieroglyphFormatControls 1344: 1440:AnatolianHieroglyphs 1468: " +
  "1680:BamumSupplement 16A4:Mro 16A7:Tangsa 16AD:BassaVah 16B0:PahawhHmong 16B9: 16E4:Medefaidrin 16EA: 16F0:Miao " +
  "16FA: 16FE:IdeographicSymbolsandPunctuation 1700:Tangut 1880:TangutComponents 18B0:KhitanSmallScript " +
  "18D0:TangutSupplement 18D8: 1AFF:KanaExtended-B 1B00:KanaSupplement 1B10:KanaExtended-A 1B13:SmallKanaExtension " +
  "1B17:Nushu 1B30: 1BC0:Duployan 1BCA:ShorthandFormatControls 1BCB: 1CF0:ZnamennyMusicalNotation 1CFD: " +
  "1D00:ByzantineMusicalSymbols 1D10:MusicalSymbols 1D20:AncientGreekMusicalNotation 1D25: 1D2E:MayanNumerals " +
  "1D30:TaiXuanJingSymbols 1D36:CountingRodNumerals 1D38: 1D40:MathematicalAlphanumericSymbols " +
  "1D80:SuttonSignWriting 1DAB: 1DF0:LatinExtended-G 1E00:GlagoliticSupplement 1E03: 1E10:NyiakengPuachueHmong " +
  "1E15: 1E29:Toto 1E2C:Wancho 1E30: 1E7E:EthiopicExtended-B 1E80:MendeKikakui 1E8E: 1E90:Adlam 1E96: " +
  "1EC7:IndicSiyaqNumbers 1ECC: 1ED0:OttomanSiyaqNumbers 1ED5: 1EE0:ArabicMathematicalAlphabeticSymbols 1EF0: " +
  "1F00:MahjongTiles 1F03:DominoTiles 1F0A:PlayingCards 1F10:EnclosedAlphanumericSupplement " +
  "1F20:EnclosedIdeographicSupplement 1F30:MiscellaneousSymbolsandPictographs 1F60:Emoticons " +
  "1F65:OrnamentalDingbats 1F68:TransportandMapSymbols 1F70:AlchemicalSymbols 1F78:GeometricShapesExtended " +
  "1F80:SupplementalArrows-C 1F90:SupplementalSymbolsandPictographs 1FA0:ChessSymbols " +
  "1FA7:SymbolsandPictographsExtended-A 1FB0:SymbolsforLegacyComputing 1FC0: 2000:CJKUnifiedIdeographsExtensionB " +
  "2A6E: 2A70:CJKUnifiedIdeographsExtensionC 2B74:CJKUnifiedIdeographsExtensionD " +
  "2B82:CJKUnifiedIdeographsExtensionE 2CEB:CJKUnifiedIdeographsExtensionF 2EBF: " +
  "2F80:CJKCompatibilityIdeographsSupplement 2FA2: 3000:CJKUnifiedIdeographsExtensionG 3135: E000:Tags E008: " +
  "E010:VariationSelectorsSupplement E01F: F000:SupplementaryPrivateUseArea-A 10000:SupplementaryPrivateUseArea-B " +
  "11000:";
