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

    [Theory]
    [InlineData("desktop library")]
    [InlineData("generic type: Func`")]
    [InlineData("generic method")]
    [InlineData("array of two dimensions")]
    [InlineData("default interface method: IHasADefault.Size")]
    public void The_scan_finds_each_hazard_in_this_desktop_assembly(string hazard) =>
        Assert.Contains(NanoClrHazards.In(typeof(IHasADefault).Assembly.Location), found => found.StartsWith(hazard, StringComparison.Ordinal));
}
