using System.Reflection;

[assembly: AssemblyTitle("ShelterNet.Terminal.Esp32")]
[assembly: AssemblyVersion(ShelterNet.Terminal.Firmware.Version + ".0")]
