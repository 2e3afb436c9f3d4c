using ShelterNet.Files.Layers;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Tests.Layers;

public class ClosureTests
{
    /// <summary>Two streets from west to east, 44 m apart.</summary>
    private static readonly StreetNetwork Network = new(
        [new([new(35, 135), new(35, 135.01)]) { Name = "south" },
            new([new(35.0004, 135), new(35.0004, 135.01)]) { Name = "north" }], []);

    [Theory]
    [InlineData("緯度,経度\n35.0001,135.005", "south")]
    [InlineData("[{\"lat\":35.0003,\"lng\":135.005}]", "north")]
    [InlineData("緯度,経度\n35.001,135.005", "")]
    [InlineData("WKT\n\"LINESTRING (135.005 34.999, 135.005 35.001)\"", "south north")]
    [InlineData("{\"type\":\"LineString\",\"coordinates\":[[135.001,35.00003],[135.002,35.00003]]}", "south")]
    [InlineData("{\"type\":\"Polygon\",\"coordinates\":[[[134,35.0001],[136,35.0001],[135,36]]]}", "north")]
    public void A_closure_closes_the_streets_that_it_touches_and_is_named_if_it_touches_none(string text, string closed)
    {
        var read = ClosuresReader.Read(Saved.Text(text), Network);
        var open = Network.Without(read.Value);

        Assert.Equal(closed, string.Join(' ', open.ClosedLinks.Select(link => link.Street.Name)));
        Assert.Equal(2, open.ClosedLinks.Count + open.Links.Count);
        Assert.Equal(closed == "", read.Warnings.Any(warning => warning.Message.Contains("closes nothing")));
    }

    [Fact]
    public void A_closure_with_no_position_refuses_the_file_rather_than_leave_its_street_open() =>
        Assert.Contains(
            "row 3", Saved.Refusal(() => ClosuresReader.Read(Saved.Text("id,名称,緯度,経度\n1,甲橋,35,135\n2,乙橋,,"))));
}
