namespace ShelterNet.Cli.Tests.Guidance;

public sealed class GuideTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("mindr-f", "redirect_metres", 1_746_321.7)]
    [InlineData("mindr-n", "redirect_metres", 1_746_321.7)]
    [InlineData("mindr-v", "redirect_metres", 1_746_321.7)]
    [InlineData("mintr", "redirect_seconds", 1_300_550.5)]
    [InlineData("earliest", "completion_seconds", 1644.1)]
    public async Task The_known_optima_of_kyoto_come_out(string method, string measure, double optimum)
    {
        string kyoto = Needs.ReferenceData("kyoto");

        var plan = await Run.Json("guide", "--shelters", $"{kyoto}/shelters.csv", "--roads", $"{kyoto}/roads.geojson", "--evacuees", $"{kyoto}/evacuees.csv", "--method", method);

        Assert.Equal(1529, plan.GetProperty("redirected").GetInt32());
        Assert.Equal(1529, plan.GetProperty("assignments").EnumerateArray().Count(person => person.GetProperty("first").GetString() != person.GetProperty("to").GetString()));
        Assert.Equal(optimum, plan.GetProperty(measure).GetDouble(), optimum * 0.00005);
    }

    [Fact]
    public async Task Expected_numbers_and_a_distance_table_give_blocks_in_arrival_order()
    {
        string shelters = _folder.Write("s.csv", "id,name,capacity,expected\nA,a,10,25\nB,b,20,0\nC,c,5,8\n");

        var plan = await Run.Json("guide", "--shelters", shelters, "--distances", _folder.Write("d.csv", "from,to,metres\nA,B,20000\n"));

        Assert.Equal("""[{"to":"B","people":15},{"to":"A","people":10}]""", plan.GetProperty("shelters")[0].GetProperty("blocks").GetRawText());
        Assert.Equal(3, plan.GetProperty("unplaced").GetInt32());
        Assert.Equal(300_000, plan.GetProperty("redirect_metres").GetDouble());
    }

    [Fact]
    public async Task Assignments_are_written_for_the_nearest_first_shelter()
    {
        string shelters = _folder.Write("s.csv", "id,name,lat,lon,capacity\nA,a,35,135.7,1\nB,b,35,135.71,5\n");
        string people = _folder.Write("p.csv", "id,lat,lon,speed\nslow,35,135.701,0.8\nfast,35,135.702,1.5\n");

        await Run.Json("guide", "--shelters", shelters, "--evacuees", people, "--method", "mintr", "--assignments", _folder.PathOf("out.csv"));

        Assert.Equal(["id,first,to", "slow,A,A", "fast,A,B"], File.ReadAllLines(_folder.PathOf("out.csv")));
    }

    [Fact]
    public async Task A_list_with_no_expected_numbers_warns_and_can_be_given_people_instead()
    {
        string shelters = _folder.Write("s.csv", "id,name,lat,lon,capacity\nA,a,35.005,135.765,50\nB,b,35.01,135.755,900\nC,c,35.2,135.7,900\n");
        string[] guide = ["guide", "--shelters", shelters, "--roads", Repository.PathOf("coordinator/samples/kyoto/roads.geojson")];

        var bare = await Run.Of(guide);
        var plan = await Run.Json([.. guide, "--people", "400"]);

        Assert.Equal(0, bare.Status);
        Assert.Contains("no expected number", bare.Error);
        Assert.Equal([50, 350, 0], plan.GetProperty("shelters").EnumerateArray().Select(shelter => shelter.GetProperty("occupancy").GetInt32()));
        Assert.Equal("C", plan.GetProperty("off_map")[0].GetString());
    }

    [Theory]
    [InlineData("needs --evacuees", "--method", "mintr")]
    [InlineData("must be one of", "--method", "live")]
    [InlineData("needs --roads", "--people", "100")]
    [InlineData("overwrite an input", "--assignments", "SHELTERS")]
    public async Task What_cannot_be_planned_is_refused_with_the_cause(string cause, params string[] options)
    {
        string shelters = _folder.Write("s.csv", "id,name,lat,lon,capacity\nA,a,35,135.7,1\n");

        var run = await Run.Of(["guide", "--shelters", shelters, .. options.Select(option => option == "SHELTERS" ? shelters : option)]);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }
}
