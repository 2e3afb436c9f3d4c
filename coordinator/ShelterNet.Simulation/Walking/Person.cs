namespace ShelterNet.Simulation.Walking;

/// <summary>One simulated person.</summary>
/// <param name="Node">Where they join the streets.</param>
/// <param name="StartSecond">When they do: any delay in leaving, plus the walk to that node.</param>
/// <param name="FollowsSigns">Otherwise they go in wherever they find a free seat.</param>
internal readonly record struct Person(int Node, int FirstShelter, double SpeedMetresPerSecond, int StartSecond = 0, bool FollowsSigns = true);

/// <summary>How people depart from the thesis's ideal of leaving at once and doing as they are told (thesis 5.2).</summary>
/// <param name="Compliance">The share who follow signs.</param>
/// <param name="MeanDelaySeconds">The mean of an exponential wait before setting out.</param>
internal sealed record Behaviour(double Compliance = 1, double MeanDelaySeconds = 0);
