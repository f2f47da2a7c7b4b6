if(NOT TARGET beamscout::beamscout)
  get_filename_component(_beamscout_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(beamscout::beamscout SHARED IMPORTED)
  set_target_properties(beamscout::beamscout PROPERTIES
    IMPORTED_LOCATION "${_beamscout_prefix}/lib/libbeamscout.so.1"
    IMPORTED_SONAME libbeamscout.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_beamscout_prefix}/include")
  unset(_beamscout_prefix)
endif()
