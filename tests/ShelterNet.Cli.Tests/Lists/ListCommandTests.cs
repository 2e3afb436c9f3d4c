using System.Text.Json;

namespace ShelterNet.Cli.Tests.Lists;

public sealed class ListCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string List => _folder.Write("list.csv", "ID,名称,緯度,経度,収容人数,席,洪水\nA,中央小学校,35.01,135,\"1,200人\",7,1\nB,北公民館,35.02,135,,8,1\nC,川辺会館,,,30,9,\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Check_gives_null_for_the_unknown_and_a_row_for_each_warning()
    {
        var json = await Run.Json("check", List);

        Assert.Equal(1200, json.GetProperty("shelters")[0].GetProperty("capacity").GetInt32());
        Assert.Equal(JsonValueKind.Null, json.GetProperty("shelters")[1].GetProperty("capacity").ValueKind);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("shelters")[2].GetProperty("lat").ValueKind);
        Assert.Equal([3, 4], json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("row").GetInt32()));
    }

    [Fact]
    public async Task Check_tells_people_the_columns_taken_after_their_choices()
    {
        var run = await Run.Of("check", List, "--column", "capacity=席", "--hazard", "flood");

        Assert.Matches("capacity +席", run.Output);
        Assert.Contains("Shelters: 2. Known seats: 15.", run.Output);
        Assert.Contains("list.csv, row 4: \"川辺会館\" was left out", run.Error);
    }

    [Theory]
    [InlineData("--hazard", "meteor", "storm-surge")]
    [InlineData("--default-capacity", "-5", "from 0")]
    [InlineData("--sheet", "表", "no sheet")]
    public async Task A_bad_option_is_bad_input(string option, string value, string cause)
    {
        var run = await Run.Of("check", List, option, value);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("out.csv")]
    [InlineData("out.geojson")]
    public async Task An_export_reads_back_the_same_and_replaces_no_file_unasked(string name)
    {
        await Run.Json("export", List, "--to", _folder.PathOf(name));

        Assert.Equal((await Run.Json("check", List)).GetProperty("shelters").ToString(), (await Run.Json("check", _folder.PathOf(name))).GetProperty("shelters").ToString());
        Assert.Equal(2, (await Run.Of("export", List, "--to", _folder.PathOf(name))).Status);
    }
}
