using System.Runtime.CompilerServices;

// On the device these are all one assembly.
[assembly: InternalsVisibleTo("ShelterNet.Terminal")]
[assembly: InternalsVisibleTo("ShelterNet.Terminal.Tests")]
[assembly: InternalsVisibleTo("ShelterNet.Board.Bench")]
