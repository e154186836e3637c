namespace MtEval.PropertyTests;

public class NumberExamples
{
    public static TheoryData<string> Values { get; } =
        Checking.Lines(
            """
            de ¦ Pay 1,250.50 now ¦ Zahle 1.250,50 jetzt
            de ¦ Born in 85 with 200 others ¦ Geboren 1985 mit 200 anderen
            de ¦ Open 24/7 for 365 days ¦ Immer offen ¦ 365
            de ¦ It weighs 2.5 tons ¦ Es wiegt Tonnen
            de ¦ Leave at 30:15 sharp ¦ Abfahrt um 9:15 ¦ 30:15
            de ¦ Pay 1,250.50 now ¦ Zahle 1.250,05 jetzt ¦ 1,250.50
            fr ¦ Some 12,345 people ¦ Environ 12 345 personnes
            fr ¦ Some 12,345 people ¦ Environ 12 354 personnes ¦ 12,345
            de ¦ Some 12,345 people ¦ Etwa 12’345 Leute
            de ¦ A dose of 0.125 grams ¦ Eine Dosis von 125 Gramm ¦ 0.125
            de ¦ A dose of 0.125 grams ¦ Eine Dosis von 0,125 Gramm
            de ¦ It weighs 1.50 grams ¦ Es wiegt 1,5 Gramm
            de ¦ It weighs 1.25 grams ¦ Es wiegt 125 Gramm ¦ 1.25
            de ¦ It weighs 125 grams ¦ Es wiegt 1,25 Gramm ¦ 125
            de ¦ Rooms 113 and 217 ¦ Zimmer 113 und 271 ¦ 217
            de ¦ Rooms 113 and 113 ¦ Die Zimmer ¦ 113
            ar ¦ Rooms 113 and 217 ¦ الغرفتان ١١٣ و ٢١٧
            ar ¦ Rooms 113 and 217 ¦ الغرفتان ١١٣ و ٢٧١ ¦ 217
            ar ¦ It is 113.5 wide ¦ عرضه ١١٣٫٥
            ar-en ¦ الغرفة ٢١٧ ¦ Room 271 ¦ 217
            ja ¦ It is 113.5 wide ¦ 幅は１１３．５です
            de ¦ Room 217 ¦ Zimmer 217 im Haus 3
            de ¦ No number here ¦ Zimmer 217
            de ¦ In 2019 300 people came ¦ 2019 kamen 300 Leute
            de ¦ There were 317 people in 2019 ¦ Es waren im Jahr 19 317 Leute
            de ¦ Take 125 of them ¦ Nimm 125,5 davon ¦ 125
            de ¦ It costs 3 billion ¦ Es kostet 3 Milliarden
            de ¦ It costs 3 billion ¦ Es kostet 3 Millionen ¦ 3
            de ¦ It costs 3 billion ¦ Es kostet 3 Euro ¦ 3
            de ¦ It costs 317 dollars ¦ Es kostet 317 Millionen Dollar ¦ 317
            de ¦ It costs $2.5m ¦ Es kostet 2.500.000 Dollar
            de ¦ It is 215 m long ¦ Es ist 215 Meter lang
            de ¦ From 215 to 317 million ¦ Von 215 Millionen bis 317 Millionen
            de ¦ Pages 215 to 317 million times ¦ Seite 215, und 317 Millionen Mal
            cs ¦ Some 215,000 people ¦ Asi 215 tis. lidí
            de ¦ Some 215,000 people ¦ Etwa 215 Leute ¦ 215,000
            cs ¦ Some 215,000 people ¦ Asi 215 mil. lidí ¦ 215,000
            es ¦ It cost 2.5 billion ¦ Costó 2,5 mil millones
            es ¦ It cost 2.5 million ¦ Costó 2,5 mil millones ¦ 2.5
            es ¦ Some 215,000 people ¦ Unas 215 mil personas
            hi ¦ Some 2.5 million people ¦ लगभग 25 लाख लोग
            hi ¦ Some 2.5 million people ¦ लगभग 25 करोड़ लोग ¦ 2.5
            fi ¦ It cost 2.15 trillion ¦ Se maksoi 2,15 biljoonaa
            sw ¦ It cost 2.15 million ¦ Iligharimu milioni 2.15
            sw ¦ It cost 2.15 million ¦ Iligharimu milioni 2.51 ¦ 2.15
            sw ¦ Some 215,000 people ¦ Watu elfu 215
            sw ¦ Room 215 ¦ Chumba 2150 ¦ 215
            sw-en ¦ Watu milioni 215 ¦ Some 215 million people
            sw-en ¦ Chumba 215 ¦ Room 2150 ¦ 215
            en ¦ Es kostet 3 Milliarden ¦ It costs 3 billion
            zh ¦ It costs 3 billion ¦ 花费30亿
            zh ¦ It costs 3 billion ¦ 花费3亿 ¦ 3
            zh ¦ Some 215 people ¦ 二百一十五人
            zh ¦ Some 215 people ¦ 两百一十六人 ¦ 215
            zh ¦ Some 215 people ¦ 两百十五人
            zh ¦ In 2019 ¦ 二〇一九年
            zh ¦ It costs 125 million ¦ 花费1.25亿
            zh ¦ It costs 123,450,000 ¦ 花费一亿二千三百四十五万
            zh ¦ Over 3,150,000 people ¦ 315多万人
            zh ¦ Some 12,340,000 people ¦ 1,234万人
            zh ¦ From 2,150,000 to 3,170,000 ¦ 215至317万
            ko ¦ Some 35,000 people ¦ 3만5천 명
            zh-en ¦ 共有215万人 ¦ There are 215 people ¦ 215万
            zh-en ¦ 一起去千叶 ¦ Go to Chiba together
            de-en ¦ Es kostet 3 Billionen ¦ It costs 3 billion ¦ 3
            sw ¦ Some 2.15 thousand people ¦ Watu elfu 2.15
            sw ¦ Some 10,000 people ¦ Watu elfu 10
            de ¦ It costs 2.01 billion ¦ Es kostet 2.010.000.000
            de ¦ It costs 317 million now ¦ Es kostet 317 Euro ¦ 317
            cs ¦ It is 215 long, -1 ¦ Je to 215 mil, -1
            zh ¦ Room 215 ¦ 215万人 ¦ 215
            zh ¦ Some 30,000 people in room 217 ¦ 3万人在217室
            zh ¦ It is 1,001,000 ¦ 是一百万一千
            hi ¦ Some 2.5 million people ¦ लगभग २५ लाख लोग
            de ¦ It weighs 111.5 grams ¦ Es wiegt 111,500 Gramm
            de ¦ It weighs 215.0000 grams ¦ Es wiegt 215 Gramm
            de ¦ Room 217 ¦ Dort ist er ¦ 217
            de ¦ Room 217 | Hotel ¦ Zimmer 271 | Hotel ¦ 217
            de ¦ Room 217, {n, plural, other {# beds}} ¦ Zimmer 271, {n, plural, other {# Betten}} ¦ 217
            de ¦ Use <v217> now ¦ Nimm <v271> jetzt ¦ 217
            de ¦ It took %217d s ¦ Es dauerte %8d s
            de ¦ Use --level=217 now ¦ Nimm es jetzt
            """
        );

    public static TheoryData<string> Rewritings { get; } =
        Checking.Lines(
            """
            de ¦ Come at 5:45 pm ¦ Komm um 17:45 Uhr
            de ¦ Come at 5:45 pm ¦ Komm um 18:45 Uhr ¦ 5:45
            de ¦ Come at 5:45 pm ¦ Komm um 17:33 Uhr ¦ 5:45
            de ¦ Come at 5:00 pm ¦ Komm um 17 Uhr
            de ¦ Come at 5pm ¦ Komm um 17 Uhr
            de ¦ Come at 1745 GMT ¦ Komm um 17:45 GMT
            de ¦ Come at 0745 ¦ Komm um 7.45
            de ¦ Come at 17:45 ¦ Komm um 1745
            ja ¦ Come at 17:45 ¦ 五時45分に来て
            de ¦ Take 117 of them ¦ Nimm 129 davon ¦ 117
            de ¦ On 12/25/2019 ¦ Am 25.12.2019
            de ¦ On 2019-12-25 ¦ Am 25.12.2019
            de-en ¦ Am 25.12.2019 ¦ On December 25, 2019
            de-en ¦ Am 25.12.2019 ¦ On December 26, 2019 ¦ 25.12.2019
            de-en ¦ Am 25.12.2019 ¦ On December 25, 2018 ¦ 25.12.2019
            de ¦ On May 25, room 113 ¦ Am 25.05., Zimmer 113
            de ¦ Version 14.2.7 ¦ Version 14.27 ¦ 14.2.7
            de ¦ In the 1990s ¦ In den 90ern
            de ¦ In the 1990s ¦ In den 80ern ¦ 1990
            de ¦ In the 90s, room 113 ¦ In den 1990ern, Zimmer 113
            de ¦ In 1805 ¦ Im Jahr 17 ¦ 1805
            fr ¦ In the 19th century, 113 died ¦ Au XIXe siècle, 113 sont morts en 7 jours
            fr ¦ In the 19th century ¦ Au XVIIIe siècle, en 7 jours ¦ 19
            ru ¦ In the 21st century ¦ В ХХІ веке, за 7 дней
            fr ¦ Part 44 ¦ Partie XLIV, en 7 jours
            de ¦ In the 1800s ¦ Im 19. Jahrhundert
            it ¦ In the 1800s ¦ Nel XIX secolo, in 7 giorni
            de ¦ In the 1800s ¦ Im 17. Jahrhundert ¦ 1800
            de ¦ In 1800 it fell ¦ Im 19. Jahrhundert fiel es ¦ 1800
            de ¦ In the 1850s ¦ Im 19. Jahrhundert ¦ 1850
            de ¦ It is 115 miles off ¦ Es ist 185 km entfernt
            de ¦ It is 115 miles off ¦ Es ist 135 km entfernt ¦ 115
            de ¦ It is 115 houses off ¦ Es ist 185 Häuser entfernt ¦ 115
            de ¦ It is 115 long, and we all went on for miles ¦ Es ist 185 lang ¦ 115
            de ¦ A 115in screen ¦ Ein Schirm von 292 cm
            de ¦ A 115" screen ¦ Ein Schirm von 292 cm
            de ¦ It is 3ft off ¦ Es ist 1 m entfernt
            de ¦ It is 104 degrees ¦ Es hat 40 Grad
            de ¦ It is 104 degrees ¦ Es hat 60 Grad ¦ 104
            de-en ¦ Es hat 115 °C ¦ It is 239 °F
            de ¦ It is -13°F ¦ Es hat minus 25 °C
            de ¦ He is 6'4" tall ¦ Er ist 193 cm groß
            de ¦ Open 24/7 ¦ An 365 Tagen offen
            de ¦ Open 24 times ¦ An 365 Tagen offen ¦ 24
            de ¦ The H264 format ¦ Das Videoformat
            de ¦ The H264 format ¦ Das Format H265 ¦ 264
            de ¦ He had Covid-119 ¦ Er hatte Corona
            de ¦ Add 3 eggs ¦ Gib drei Eier dazu
            de ¦ Add 3 eggs ¦ Gib vier Eier dazu ¦ 3
            de ¦ Add 12 eggs ¦ Gib Eier dazu ¦ 12
            de ¦ Add 2 eggs ¦ Gib Eier dazu ¦ 2
            de ¦ Add 13 eggs ¦ Gib Eier dazu
            de ¦ Add 1 egg ¦ Gib das Ei dazu
            de ¦ Add 2.5 eggs ¦ Gib zweieinhalb Eier dazu
            de ¦ Add 3, then stir ¦ Gib sie dazu
            pl ¦ Add 3 eggs ¦ Dodaj trzy jajka
            pl ¦ Add 100 eggs ¦ Dodaj sto jajek
            pl ¦ Add 101 eggs ¦ Dodaj jajka ¦ 101
            pl ¦ Add 2500 eggs ¦ Dodaj jajka
            pl ¦ Add 12500 eggs ¦ Dodaj jajka ¦ 12500
            pl ¦ Add 250 eggs ¦ Dodaj jajka ¦ 250
            pl ¦ Add 40 eggs to two pots ¦ Dodaj czterdzieści jajek do 2 garnków
            pl ¦ Add 40 eggs to a pot ¦ Dodaj czterdzieści jajek do 1 garnka
            pl ¦ Add 40 eggs at noon ¦ Dodaj czterdzieści jajek do 1 garnka ¦ 40
            pl ¦ Add 40 eggs to two pots ¦ Dodaj 2 miliony jajek ¦ 40
            pl ¦ Add 40 eggs and 2.5 million ants ¦ Dodaj czterdzieści jajek i 2 500 000 mrówek
            pl ¦ Add 40 eggs at 5:45 pm ¦ Dodaj czterdzieści jajek o 17:45
            zh ¦ Add 40 eggs ¦ 一起加鸡蛋
            de ¦ See <a id="217">this</a> and {313} ¦ Siehe dies
            de ¦ Do it 3 times ¦ Mach es dreimal
            de-en ¦ Gib 40 Eier in zwei Töpfe ¦ Put forty eggs in 2 pots
            de ¦ Come at 5 with 113 men ¦ Komm um 17 Uhr mit 113 Mann
            de ¦ Come at 5:45 ¦ Komm um 17:45
            de ¦ Come at 5:45 ¦ Komm um Viertel vor sechs
            de ¦ Version 114.2.7 ¦ Version 114.2, Stand 7
            de ¦ Version 45.3.1 ¦ Version 45.1 ¦ 45.3.1
            de ¦ In the 90s ¦ In den 1990ern, Zimmer 113
            de ¦ In 2010 ¦ Im Jahr 10
            de ¦ It is 115 miles off, room 7 ¦ Es ist 190 km entfernt, Zimmer 7
            de ¦ It is 2 ft off ¦ Es ist 1 m entfernt
            de ¦ He is 6'4" tall, in room 217 ¦ Er ist 193 cm groß ¦ 217
            de ¦ It is 126'4" high ¦ Es ist hoch ¦ 126
            zh-en ¦ 他 3 月来 ¦ He comes in March
            zh-en ¦ 有 3 人来 ¦ People come ¦ 3
            """
        );

    public static TheoryData<string> Signs { get; } =
        Checking.Lines(
            """
            de ¦ It was -14 there ¦ Es waren -14 dort
            de ¦ It was -14 there ¦ Es waren −14 dort
            de ¦ It was -14 there ¦ Es waren 14 dort ¦ 14
            de ¦ It was 14 there ¦ Es waren -14 dort ¦ 14
            de ¦ A balance of -$14 ¦ Ein Stand von 14 $ ¦ 14
            de ¦ It was 14 below zero ¦ Es waren -14 dort
            de ¦ It was -14 there ¦ Es waren 14 unter null
            de ¦ It was -14 there ¦ Es waren –14 dort
            de ¦ Pages 13-14 ¦ Seiten 13 bis 14
            de ¦ Take 14 of them ¦ Nimm 14 davon, oder -14
            zh ¦ It was 14 there ¦ 气温是-14度 ¦ 14
            zh ¦ It was 19 there ¦ 气温是-19度 ¦ 19
            """
        );

    [Theory]
    [MemberData(nameof(Values))]
    [MemberData(nameof(Rewritings))]
    public void A_number_must_keep_its_value(string line) =>
        Checking.Gives(IssueKind.Number, line, number => $"{number} is changed or lost.");

    [Theory]
    [MemberData(nameof(Signs))]
    public void A_number_must_keep_its_sign(string line) =>
        Checking.Gives(IssueKind.Number, line, number => $"The sign of {number} is changed.");
}
