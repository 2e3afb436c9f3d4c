namespace ShelterNet.Cli.Tests;

public class CommandLineTests
{
    [Fact]
    public async Task An_unknown_command_is_bad_usage_and_leaves_standard_output_empty()
    {
        var run = await Run.Of("evacuate");

        Assert.Equal(2, run.Status);
        Assert.Contains("evacuate", run.Error);
        Assert.Empty(run.Output);
    }
}
