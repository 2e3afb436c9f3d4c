using System.Text;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Files.Tests.Shelters;

public class ExportTests
{
    private static readonly Shelter[] Awkward =
    [
        new("007", "=SUM(A1:A9)", new GeoPoint(35.123456789012, 135.1), 0) { Suits = Hazards.Flood, DoesNotSuit = Hazards.Fire, TakesPets = true },
        new("-1", "'=quoted, \"twice\"; 𠮷", null, null) { Expected = 1200, OperatingCost = 1.234, Type = "@type", Hidden = true },
        new("+81", "合計", new GeoPoint(-33.5, -70.6), 5) { NameKana = "ゴウケイ", NameEnglish = "Total", Address = "１−２", GivesCare = false },
    ];

    [Fact]
    public void A_list_reads_back_unchanged_from_CSV() =>
        Assert.Equal(Awkward, ShelterListReader.Read(Saved.Bytes(ShelterListWriter.ToCsv(Awkward))).Value.Shelters);

    [Fact]
    public void A_list_reads_back_unchanged_from_GeoJSON() =>
        Assert.Equal(Awkward, ShelterListReader.Read(Saved.Bytes(ShelterListWriter.ToGeoJson(Awkward))).Value.Shelters);

    [Fact]
    public void CSV_has_a_byte_order_mark_and_CRLF_and_guards_text_but_not_numbers()
    {
        var bytes = CsvFile.ToBytes(["=名称", "n"], [["=1+1", -2], [" @a", null], ["＋b", 1.5], ["x;=y", true]]);

        Assert.Equal("\uFEFF'=名称,n\r\n'=1+1,-2\r\n' @a,\r\n'＋b,1.5\r\n\"x;=y\",1\r\n", Encoding.UTF8.GetString(bytes));
    }
}
