using System.Reflection;

namespace ShelterNet.Terminal.Tests.Nano;

public class NanoClrTests
{
    private interface IHasADefault
    {
        int Size() => new int[2, 3].Length;
    }

    [Theory]
    [InlineData("protocol/ShelterNet.Protocol")]
    [InlineData("terminal-firmware/ShelterNet.Terminal")]
    [InlineData("terminal-firmware/ShelterNet.Terminal.Script")]
    public void What_runs_on_the_device_holds_nothing_that_crashes_nanoCLR(string project)
    {
        var configuration = typeof(NanoClrTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

        Assert.Empty(NanoClrHazards.In(Repository.PathOf($"{project}/bin/{configuration}/netstandard2.0/{Path.GetFileName(project)}.dll")));
    }

    [Fact]
    public void The_scripted_evacuation_counts_exactly_through_a_hundred_thousand_events()
    {
        var evacuation = new Script.Evacuation();

        string[] lines = [.. Enumerable.Range(0, Script.Evacuation.Rounds).Select(_ => evacuation.PlayRound())];

        Assert.Equal(0, evacuation.Miscounts);
        Assert.Matches(@"^events 100000 inside \d+ in \d{5} out \d{5} sent \d{5} boots \d{2,} reports \d{4,} frames \d{5} ", lines[^1]);
        Assert.Equal(lines[0], new Script.Evacuation().PlayRound());
    }

    [Theory]
    [InlineData("desktop library")]
    [InlineData("generic type: Func`")]
    [InlineData("generic method")]
    [InlineData("array of two dimensions")]
    [InlineData("default interface method: IHasADefault.Size")]
    public void The_scan_finds_each_hazard_in_this_desktop_assembly(string hazard) =>
        Assert.Contains(NanoClrHazards.In(typeof(IHasADefault).Assembly.Location), found => found.StartsWith(hazard, StringComparison.Ordinal));
}
