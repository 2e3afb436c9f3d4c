using System.Reflection;

[assembly: AssemblyTitle("ShelterNet.Terminal.Esp32")]
[assembly: AssemblyVersion("0.1.0.0")]
