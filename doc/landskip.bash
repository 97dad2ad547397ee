# Bash completion for landskip. Scenes, parameters and presets come from the program itself.

_landskip_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$word")
}

_landskip_files() {
    compopt -o filenames 2>/dev/null
    _landskip_offer -f
}

# The values of one parameter: the words of its range, which ends its line of --list.
_landskip_values() {
    local range
    case $1 in
    preset) _landskip_offer -W "$(sed -n 's/^preset=\([^ ]*\).*/\1/p' <<<"$2")" ;;
    entry) mapfile -t COMPREPLY < <(awk -v start="$word" 'index($1, start) == 1 || start == "" { print $1 }' <<<"$2") ;;
    *)
        range=$(awk -v name="$1" '$1 == name { gsub(/[()]/, "", $NF); print $NF }' <<<"$2")
        _landskip_offer -W "$(tr '|' '\n' <<<"$range" | grep -xE '[a-z]+' | grep -vxE 'file|text|name')"
        [[ $range != *file ]] || _landskip_files
        ;;
    esac
}

_landskip() {
    local program=${COMP_WORDS[0]} line=${COMP_LINE:0:COMP_POINT} words word before subject listing
    read -ra words <<<"$line"
    [[ $line != *' ' ]] || words+=('')
    word=${words[-1]} before=${words[-2]} subject=landscape
    [[ ${#words[@]} -lt 3 || ${words[1]} == *=* || ${words[1]} == -* ]] || subject=${words[1]}
    COMPREPLY=()

    case $before in
    -o | --output) _landskip_files ;;
    --pixels) _landskip_offer -W 'auto kitty sixel off' ;;
    --glyphs) _landskip_offer -W 'auto blocks half sextant octant braille ascii tones caca' ;;
    --colors) _landskip_offer -W 'auto true 256 16 8 none' ;;
    --dump) _landskip_offer -W 'horizon points word segments heights contour facts' ;;
    --size | --cells | --frames | --fps | --threads | --raw) ;;
    *)
        listing=$("$program" "$subject" --list 2>/dev/null)
        if [[ $word == -* ]]; then
            _landskip_offer -W "$("$program" --help | sed -n 's/^ .\{4\}\(--[a-z]*\).*/\1/p')"
        elif [[ $word == *=* ]]; then
            before=${word%%=*} word=${word#*=}
            _landskip_values "$before" "$listing"
        elif [[ ${#words[@]} -eq 2 ]]; then
            _landskip_offer -W "$("$program" --list | cut -d' ' -f1)"
            _landskip_files
        else
            [[ $listing == 'preset '* ]] || listing=entry
            _landskip_offer -W "$(awk '$1 !~ /=/ { print $1 "=" }' <<<"$listing")"
            compopt -o nospace 2>/dev/null
        fi
        ;;
    esac
    return 0
}

complete -F _landskip landskip
