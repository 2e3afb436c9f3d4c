using System.Runtime.CompilerServices;

// The core's hosts, and its tests.
[assembly: InternalsVisibleTo("ShelterNet.Terminal.Virtual")]
[assembly: InternalsVisibleTo("ShelterNet.Terminal.Script")]
[assembly: InternalsVisibleTo("ShelterNet.Terminal.Tests")]
[assembly: InternalsVisibleTo("ShelterNet.Board.Bench")]
[assembly: InternalsVisibleTo("ShelterNet.Board.Tests")]
