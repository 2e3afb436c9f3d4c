using System.Text;
using System.Text.RegularExpressions;
using ShelterNet.Files.Guidance;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Streets;

namespace ShelterNet.Files.Tests.Tables;

/// <summary>Every kind of table, saved in every ordinary way.</summary>
public partial class SavedFormsTests
{
    private static readonly Dictionary<string, (string Csv, Func<InputFile, IEnumerable<object>> Read, string Expected)> Kinds = new()
    {
        ["shelters"] = (
            "id,name,lat,lon,capacity\nA,中央小学校,35.25,135.5,1200\nB,北公民館,35.26,135.51,80",
            file => ShelterListReader.Read(file).Value.Shelters.Select(s => $"{s.Id} {s.Name} {s.Position?.Lat} {s.Position?.Lon} {s.Capacity}"),
            "A 中央小学校 35.25 135.5 1200|B 北公民館 35.26 135.51 80"),
        ["distances"] = (
            "from,to,metres\nA,北公民館,650.25\nB,007,1200",
            file => DistancesReader.Read(file, Saved.Town).Value is var metres ? [metres[1, 0], metres[1, 2], double.IsInfinity(metres[0, 2])] : [],
            "650.25|1200|True"),
        ["evacuees"] = (
            "id,lat,lon,speed,first_shelter\nP1,35.25,135.5,1.25,北公民館\nP2,35.26,135.51,0.8,",
            file => EvacueesReader.Read(file, Saved.Town).Value.Select(e => $"{e.Id} {e.Position.Lat} {e.Position.Lon} {e.SpeedMetresPerSecond} {e.FirstShelter}"),
            "P1 35.25 135.5 1.25 1|P2 35.26 135.51 0.8 "),
        ["stays"] = (
            "shelter,t0,t1,t2\n北公民館,1200,40,0\nA,5,5,1",
            file => StaysReader.Read(file, Saved.Town).Value.Select(steps => string.Join(' ', steps)),
            "5 5 1|1200 40 0|0 0 0"),
        ["forecasts"] = ("shelter,expected\n北公民館,1200\nA,0", file => ForecastsReader.Read(file, Saved.Town).Value.Cast<object>(), "0|1200|"),
        ["guidance"] = (
            "id,to,first\nP1,北公民館,A\nP2,A,",
            file => IndividualGuidanceReader.Read(file, Saved.Town).Value.Select(g => $"{g.Code} {g.To} {g.FirstShelter}"),
            "P1 1 0|P2 0 "),
        ["days"] = ("type,days\n小学校,1200\n公園,7.5", file => OccupiedDaysReader.Read(file).Value.Select(d => $"{d.Key} {d.Value}"), "小学校 1200|公園 7.5"),
    };

    private static readonly Dictionary<string, Func<string, InputFile>> Forms = new()
    {
        ["plain"] = Saved.Text,
        ["byte-order mark and CRLF"] = csv => Saved.Text("\uFEFF" + csv.Replace("\n", "\r\n") + "\r\n"),
        ["CR alone"] = csv => Saved.Text(csv.Replace('\n', '\r')),
        ["CP932"] = csv => Saved.Encoded(csv + "\n\u001A", 932),
        ["EUC-JP"] = csv => Saved.Encoded(csv, 51932),
        ["UTF-16 with tabs"] = csv => Saved.Bytes(Encoding.Unicode.GetBytes("\uFEFF" + csv.Replace(',', '\t'))),
        ["UTF-16 with no mark"] = csv => Saved.Bytes(Encoding.BigEndianUnicode.GetBytes(csv)),
        ["semicolons and decimal commas"] = csv => Saved.Text("sep=;\n" + csv.Replace(',', ';').Replace('.', ',').Replace(";7,5", ";7,50")),
        ["workbook"] = csv => Saved.Workbook(("表紙", "避難所一覧\n令和7年"), ("一覧", "題\n" + csv)),
        ["upper-case header"] = csv => Saved.Text(csv[..csv.IndexOf('\n')].ToUpperInvariant() + csv[csv.IndexOf('\n')..]),
        ["spaces and quotes"] = csv => Saved.Text("\"" + csv.Replace(",", "\", \"").Replace("\n", "\"\n\"") + "\""),
        ["columns reversed"] = csv => Saved.Text(string.Join('\n', csv.Split('\n').Select(line => string.Join(',', line.Split(',').Reverse())))),
        ["title, blanks, total and note"] = csv => Saved.Text($"避難所一覧,,\n令和7年4月1日現在\n\n{csv.Replace("\n", "\n,,\n")}\n合計,1280\n※ 変わることがあります\n\n"),
        ["header repeated"] = csv => Saved.Text($"{csv}\n{csv.Split('\n')[0]}"),
        ["row of units"] = csv => Saved.Text(csv.Insert(csv.IndexOf('\n'), "\n,(人)")),
        ["exponents"] = csv => Saved.Text(csv.Replace("1200", "1.200E+03")),
        ["thousands separators"] = csv => Saved.Text(csv.Replace("1200", "\"1,200\"")),
        ["full-width digits"] = csv => Saved.Text(Digit().Replace(csv, digit => ((char)(digit.Value[0] + 0xFEE0)).ToString()).Replace("P１", "P1").Replace("P２", "P2")),
    };

    public static MatrixTheoryData<string, string> Cases => new(Kinds.Keys, Forms.Keys);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_table_reads_the_same_however_it_was_saved(string kind, string form)
    {
        var (csv, read, expected) = Kinds[kind];

        Assert.Equal(expected, string.Join('|', read(Forms[form](csv))));
    }

    [Theory]
    [InlineData("stays", "shelter,t0,t1\nA,5,6", "row 2: stays rise from 5 at t0 to 6 at t1")]
    [InlineData("stays", "shelter,t0,t1\nA,5,4\n\nQ,1,1", "row 4: there is no shelter \"Q\"")]
    [InlineData("stays", "shelter,t0,t1\nA,5,-1", "row 2: \"-1\" under \"t1\" is negative")]
    [InlineData("stays", "shelter,t0,t1\nA,5,", "\"t1\" is blank")]
    [InlineData("stays", "shelter,t0,t1\nA,5,2.5", "not a whole number")]
    [InlineData("stays", "shelter,t0,t2\nA,5,4", "t1 is missing")]
    [InlineData("stays", "shelter,t0\nA,5\nA,4", "row 3: \"A\" is repeated: it is already in row 2")]
    [InlineData("stays", "shelter,t0,t1\nA,1,200,40", "more cells than the header")]
    [InlineData("forecasts", "shelter,expected\nA,2.000", "decimal point or a thousands separator")]
    [InlineData("forecasts", "shelter,expected\nA,3世帯", "unit")]
    [InlineData("forecasts", "shelter,expected", "no rows")]
    [InlineData("forecasts", " \n", "empty")]
    [InlineData("distances", "from;to;metres\nA;B;1,234", "not a plain number")]
    [InlineData("distances", "from,to,metres\nA,B,NaN", "not a plain number")]
    [InlineData("distances", "from,to,metres\nA,B,5\nA,B,6", "an earlier row gives 5 m")]
    [InlineData("distances", "from,to,minutes\nA,B,5", "no column was found for metres")]
    [InlineData("evacuees", "id,lat,lon,speed\nP,35,135,0", "not a speed")]
    [InlineData("evacuees", "id,lat,lon,speed\nP,0,0,1", "row 2: the position")]
    [InlineData("evacuees", "id,lat,lon,speed\nP,35,135,1\nP,35,135,1", "repeated")]
    [InlineData("shelters", "id,name\nA,\"open\nB,b\nC,c\n", "row 2: a quotation mark")]
    [InlineData("shelters", "A,中央小学校,35.25,135.5,1200", "no header was found")]
    [InlineData("shelters", "%PDF-1.7", "PDF")]
    [InlineData("shelters", "{\"features\": [", "not valid JSON")]
    [InlineData("shelters", "PK\u0003\u0004 cut short", "damaged")]
    public void What_cannot_be_read_is_refused_with_its_cause(string kind, string text, string cause) =>
        Assert.Contains(cause, Saved.Refusal(() => Kinds[kind].Read(Saved.Text(text)).ToList()));

    [Fact]
    public void Text_in_a_Western_code_page_is_refused_rather_than_garbled() =>
        Assert.Contains("CSV UTF-8", Saved.Refusal(() => ShelterListReader.Read(Saved.Encoded("id,name\nA,École Bélair", 1252))));

    [Fact]
    public void Units_in_headers_and_cells_are_converted()
    {
        var metres = DistancesReader.Read(Saved.Text("出発地,目的地,距離(km)\nA,B,1.5\nA,007,300 m\nB,A,2"), Saved.Town).Value;
        var walker = EvacueesReader.Read(Saved.Text("避難者ID,緯度,経度,歩行速度(km/h)\nP,35,135,3.6"), Saved.Town).Value.Single();

        Assert.Equal([1500, 300, 2000], new[] { metres[0, 1], metres[2, 0], metres[1, 0] });
        Assert.Equal(1, walker.SpeedMetresPerSecond, 9);
    }

    [Fact]
    public void Tables_may_name_a_shelter_that_a_hazard_left_out()
    {
        var stays = StaysReader.Read(Saved.Text("shelter,t0\nZ,40\nA,5"), Saved.Town);

        Assert.Equal([[5], [0], [0]], stays.Value);
        Assert.Contains("40 people", stays.Warnings.Single().Message);
        Assert.Equal(9, DistancesReader.Read(Saved.Text("from,to,metres\nZ,A,5\nA,B,9"), Saved.Town).Value[0, 1]);
        Assert.Null(EvacueesReader.Read(Saved.Text("id,lat,lon,speed,first_shelter\nP,35,135,1,Z"), Saved.Town).Value.Single().FirstShelter);
    }

    [Fact]
    public void An_id_that_lost_its_zeros_and_a_misspelt_column_are_warnings()
    {
        var forecast = ForecastsReader.Read(Saved.Text("shelter,expected,expcted2\n7,30,1"), Saved.Town);

        Assert.Equal([null, null, 30], forecast.Value);
        Assert.Collection(forecast.Warnings, first => Assert.Contains("expcted2", first.Message), second => Assert.Contains("007", second.Message));
    }

    [GeneratedRegex("[0-9]")]
    private static partial Regex Digit();
}
