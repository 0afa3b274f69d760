<#
.SYNOPSIS
Installs a release of Troupe on Windows, once its checksum is right.
.PARAMETER From
The release, mirror or local folder that holds SHA256SUMS and the archives.
.PARAMETER To
Where the binary goes. Without it: %LOCALAPPDATA%\Programs\Troupe, which is added to your PATH.
.EXAMPLE
powershell -ExecutionPolicy Bypass -File install.ps1 -From URL_OR_FOLDER
#>
param([string]$From, [string]$To)

# The release task may fill this in.
$DefaultSource = ''

# A scope of its own keeps these settings out of a session that runs the script with Invoke-Expression.
& {
    $ErrorActionPreference = 'Stop'
    $ProgressPreference = 'SilentlyContinue'

    function Get-ReleaseFile([string]$File) {
        $copy = Join-Path $work $File
        if ($From -match '^https?://') {
            Invoke-WebRequest -UseBasicParsing -Uri "$($From.TrimEnd('/'))/$File" -OutFile $copy
        } else {
            Copy-Item -LiteralPath (Join-Path $From $File) -Destination $copy
        }
        $copy
    }

    function Add-ToUserPath([string]$Folder) {
        # Read and written unexpanded, so that entries such as %USERPROFILE%\bin stay as they are.
        $old = (Get-Item 'HKCU:\Environment').GetValue('Path', '', 'DoNotExpandEnvironmentNames')
        if (($old -split ';') -notcontains $Folder) {
            Set-ItemProperty 'HKCU:\Environment' Path "$($old.TrimEnd(';'));$Folder".TrimStart(';') -Type ExpandString
            # Clearing any variable this way tells running programs to read the environment again.
            [Environment]::SetEnvironmentVariable('TROUPE_INSTALLING', [NullString]::Value, 'User')
            Write-Host "Added $Folder to your PATH. Restart your editor for it to find troupe."
        }
        if (($env:Path -split ';') -notcontains $Folder) { $env:Path += ";$Folder" }
    }

    if (-not $From) { $From = $DefaultSource }
    if (-not $From) { throw "Cannot install: no source is given. Name a release's URL or a local folder with -From." }
    if ($env:OS -ne 'Windows_NT') { throw 'Cannot install: this script is for Windows. Use install.sh.' }
    $folder = if ($To) { $To } else { Join-Path $env:LOCALAPPDATA 'Programs\Troupe' }
    $folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($folder)

    # Windows on ARM runs this binary too.
    $name = 'troupe-x86_64-pc-windows-msvc'
    $work = Join-Path ([IO.Path]::GetTempPath()) "troupe-$([Guid]::NewGuid())"
    [void][IO.Directory]::CreateDirectory($work)
    try {
        $sums = [IO.File]::ReadAllText((Get-ReleaseFile 'SHA256SUMS'))
        if ($sums -notmatch "(?m)^([0-9a-f]{64}) [ *]$name\.zip\s*$") {
            throw "Cannot install: SHA256SUMS does not list $name.zip. Use a release that has this platform."
        }
        $wanted = $Matches[1]
        $archive = Get-ReleaseFile "$name.zip"
        if ((Get-FileHash -LiteralPath $archive -Algorithm SHA256).Hash -ne $wanted) {
            throw "Cannot install: the checksum of $name.zip is wrong. Nothing was installed. Copy the release again."
        }

        Expand-Archive -LiteralPath $archive -DestinationPath $work
        $unpacked = Join-Path $work "$name\troupe.exe"
        $version = & $unpacked --version
        if ($LASTEXITCODE -ne 0) { throw 'Cannot install: the binary does not run here.' }
        [void][IO.Directory]::CreateDirectory($folder)
        $binary = Join-Path $folder 'troupe.exe'
        [IO.File]::Copy($unpacked, $binary, $true)
        Write-Host "Installed $version as $binary"
    } finally {
        Remove-Item -LiteralPath $work -Recurse -Force -ErrorAction SilentlyContinue
    }
    if (-not $To) { Add-ToUserPath $folder }
}
