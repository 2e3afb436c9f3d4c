using System.CommandLine;

namespace ShelterNet.Cli.Inputs;

/// <summary>The options that every command with simulated people means the same by.</summary>
internal static class ScenarioOptions
{
    public static Option<int> Seed() => new("--seed") { Description = "The same seed gives the same people and the same result.", HelpName = "N", DefaultValueFactory = _ => 1 };

    public static NumberOption<int> Runs(int otherwise) => new("--runs", "N", otherwise, (1, 1000), "How many sets of people to average over. Each takes the next seed.");

    public static NumberOption<double> ForecastScale() => new("--forecast-scale", "X", 1, (0, 100), "The forecast is this times the truth; 0 is no forecast.");
}
