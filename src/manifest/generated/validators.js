// Generated from schemas/ by `npm run generate`. Do not edit.

"use strict";
export const Envelope = validate10;
const schema11 = {"type":"object","additionalProperties":false,"required":["apiVersion","kind","metadata"],"properties":{"apiVersion":{"type":"string","enum":["virtform/v1"]},"kind":{"type":"string","enum":["Stack","Profile","Domain","Network","Pool","Volume","Secret","NetworkFilter"]},"metadata":{"type":"object","additionalProperties":false,"required":["name"],"properties":{"name":{"type":"string","minLength":1},"labels":{"type":"object","additionalProperties":{"type":"string"}},"host":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1},"minItems":1}}]}}},"spec":{"type":"object"},"$schema":{"type":"string"}}};

function validate10(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.apiVersion === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "apiVersion"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
if(data.kind === undefined){
const err1 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "kind"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(data.metadata === undefined){
const err2 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "metadata"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
for(const key0 in data){
if(!(((((key0 === "apiVersion") || (key0 === "kind")) || (key0 === "metadata")) || (key0 === "spec")) || (key0 === "$schema"))){
const err3 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.apiVersion !== undefined){
let data0 = data.apiVersion;
if(typeof data0 !== "string"){
const err4 = {instancePath:instancePath+"/apiVersion",schemaPath:"#/properties/apiVersion/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
if(!(data0 === "virtform/v1")){
const err5 = {instancePath:instancePath+"/apiVersion",schemaPath:"#/properties/apiVersion/enum",keyword:"enum",params:{allowedValues: schema11.properties.apiVersion.enum}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.kind !== undefined){
let data1 = data.kind;
if(typeof data1 !== "string"){
const err6 = {instancePath:instancePath+"/kind",schemaPath:"#/properties/kind/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
if(!((((((((data1 === "Stack") || (data1 === "Profile")) || (data1 === "Domain")) || (data1 === "Network")) || (data1 === "Pool")) || (data1 === "Volume")) || (data1 === "Secret")) || (data1 === "NetworkFilter"))){
const err7 = {instancePath:instancePath+"/kind",schemaPath:"#/properties/kind/enum",keyword:"enum",params:{allowedValues: schema11.properties.kind.enum}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data.metadata !== undefined){
let data2 = data.metadata;
if(data2 && typeof data2 == "object" && !Array.isArray(data2)){
if(data2.name === undefined){
const err8 = {instancePath:instancePath+"/metadata",schemaPath:"#/properties/metadata/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
for(const key1 in data2){
if(!(((key1 === "name") || (key1 === "labels")) || (key1 === "host"))){
const err9 = {instancePath:instancePath+"/metadata",schemaPath:"#/properties/metadata/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data2.name !== undefined){
let data3 = data2.name;
if(typeof data3 === "string"){
if(data3.length < 1){
const err10 = {instancePath:instancePath+"/metadata/name",schemaPath:"#/properties/metadata/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
else {
const err11 = {instancePath:instancePath+"/metadata/name",schemaPath:"#/properties/metadata/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data2.labels !== undefined){
let data4 = data2.labels;
if(data4 && typeof data4 == "object" && !Array.isArray(data4)){
for(const key2 in data4){
if(typeof data4[key2] !== "string"){
const err12 = {instancePath:instancePath+"/metadata/labels/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/metadata/properties/labels/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
}
else {
const err13 = {instancePath:instancePath+"/metadata/labels",schemaPath:"#/properties/metadata/properties/labels/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data2.host !== undefined){
let data6 = data2.host;
if((typeof data6 !== "string") && (!(Array.isArray(data6)))){
const err14 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/type",keyword:"type",params:{type: schema11.properties.metadata.properties.host.type}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
const _errs19 = errors;
let valid4 = true;
const _errs20 = errors;
if(typeof data6 !== "string"){
const err15 = {};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
var _valid0 = _errs20 === errors;
errors = _errs19;
if(vErrors !== null){
if(_errs19){
vErrors.length = _errs19;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs22 = errors;
if(typeof data6 === "string"){
if(data6.length < 1){
const err16 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
else {
const err17 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
var _valid0 = _errs22 === errors;
valid4 = _valid0;
}
if(!valid4){
const err18 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
const _errs25 = errors;
let valid5 = true;
const _errs26 = errors;
if(!(Array.isArray(data6))){
const err19 = {};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
var _valid1 = _errs26 === errors;
errors = _errs25;
if(vErrors !== null){
if(_errs25){
vErrors.length = _errs25;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs28 = errors;
if(Array.isArray(data6)){
if(data6.length < 1){
const err20 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/allOf/1/then/minItems",keyword:"minItems",params:{limit: 1}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
const len0 = data6.length;
for(let i0=0; i0<len0; i0++){
let data7 = data6[i0];
if(typeof data7 === "string"){
if(data7.length < 1){
const err21 = {instancePath:instancePath+"/metadata/host/" + i0,schemaPath:"#/properties/metadata/properties/host/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
else {
const err22 = {instancePath:instancePath+"/metadata/host/" + i0,schemaPath:"#/properties/metadata/properties/host/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
}
else {
const err23 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
var _valid1 = _errs28 === errors;
valid5 = _valid1;
}
if(!valid5){
const err24 = {instancePath:instancePath+"/metadata/host",schemaPath:"#/properties/metadata/properties/host/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
}
else {
const err25 = {instancePath:instancePath+"/metadata",schemaPath:"#/properties/metadata/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
if(data.spec !== undefined){
let data8 = data.spec;
if(!(data8 && typeof data8 == "object" && !Array.isArray(data8))){
const err26 = {instancePath:instancePath+"/spec",schemaPath:"#/properties/spec/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
if(data.$schema !== undefined){
if(typeof data.$schema !== "string"){
const err27 = {instancePath:instancePath+"/$schema",schemaPath:"#/properties/%24schema/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
}
else {
const err28 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
validate10.errors = vErrors;
return errors === 0;
}

export const Stack = validate11;
const schema12 = {"type":"object","additionalProperties":false,"properties":{"vars":{"type":"object","additionalProperties":{"type":"string"}},"uri":{"type":"string","minLength":1},"hosts":{"type":"object","additionalProperties":{"type":"string","minLength":1}}}};

function validate11(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
for(const key0 in data){
if(!(((key0 === "vars") || (key0 === "uri")) || (key0 === "hosts"))){
const err0 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.vars !== undefined){
let data0 = data.vars;
if(data0 && typeof data0 == "object" && !Array.isArray(data0)){
for(const key1 in data0){
if(typeof data0[key1] !== "string"){
const err1 = {instancePath:instancePath+"/vars/" + key1.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/vars/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
}
else {
const err2 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.uri !== undefined){
let data2 = data.uri;
if(typeof data2 === "string"){
if(data2.length < 1){
const err3 = {instancePath:instancePath+"/uri",schemaPath:"#/properties/uri/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
else {
const err4 = {instancePath:instancePath+"/uri",schemaPath:"#/properties/uri/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data.hosts !== undefined){
let data3 = data.hosts;
if(data3 && typeof data3 == "object" && !Array.isArray(data3)){
for(const key2 in data3){
let data4 = data3[key2];
if(typeof data4 === "string"){
if(data4.length < 1){
const err5 = {instancePath:instancePath+"/hosts/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/hosts/additionalProperties/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
else {
const err6 = {instancePath:instancePath+"/hosts/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/hosts/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
}
else {
const err7 = {instancePath:instancePath+"/hosts",schemaPath:"#/properties/hosts/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
}
else {
const err8 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
validate11.errors = vErrors;
return errors === 0;
}

export const Domain = validate12;
const schema13 = {"type":"object","additionalProperties":false,"properties":{"state":{"type":"string","enum":["running","stopped","paused","any","absent"]},"autostart":{"type":"boolean"},"uuid":{"type":"string"},"defaults":{"type":"boolean"},"title":{"type":"string"},"description":{"type":"string"},"type":{"type":"string","enum":["kvm","qemu","xen","lxc","test","hvf","bhyve","ch","vz","parallels","openvz","vmware","hyperv","vbox","kqemu","uml","phyp"]},"arch":{"type":"string","minLength":1},"machine":{"type":"string","minLength":1},"firmware":{"type":"string","enum":["bios","efi","efi-secure"]},"tpm":{"type":"boolean"},"memory":{"type":"string"},"maxMemory":{"type":"string"},"vcpus":{"type":"integer","minimum":1,"maximum":65535},"maxVcpus":{"type":"integer","minimum":1,"maximum":65535},"cpu":{"type":["string","object"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"object"},"then":{"type":"object","additionalProperties":false,"properties":{"mode":{"type":"string","enum":["host-passthrough","host-model","maximum","custom"]},"model":{"type":"string","minLength":1},"topology":{"type":"object","additionalProperties":false,"properties":{"sockets":{"type":"integer","minimum":1,"maximum":65535},"dies":{"type":"integer","minimum":1,"maximum":65535},"cores":{"type":"integer","minimum":1,"maximum":65535},"threads":{"type":"integer","minimum":1,"maximum":65535}}},"features":{"type":"object","additionalProperties":{"type":"string","enum":["require","disable","force","optional","forbid"]}}}}}]},"boot":{"type":"object","additionalProperties":false,"properties":{"order":{"type":"array","items":{"type":"string","enum":["hd","cdrom","network","fd"]}},"kernel":{"type":"string","minLength":1},"initrd":{"type":"string","minLength":1},"cmdline":{"type":"string"}}},"disks":{"type":"array","items":{"type":"object","additionalProperties":false,"properties":{"name":{"type":"string","minLength":1},"pool":{"type":"string","minLength":1},"volume":{"type":"string","minLength":1},"path":{"type":"string","minLength":1},"size":{"type":"string"},"from":{"type":"string","minLength":1},"clone":{"type":"boolean"},"device":{"type":"string","enum":["disk","cdrom","floppy","lun"]},"target":{"type":"string"},"bus":{"type":"string","enum":["virtio","scsi","sata","ide","usb","fdc","sd","xen"]},"format":{"type":"string","enum":["raw","qcow2","qcow","qed","vmdk","vdi","vpc","iso","bochs","cloop","cow","dmg","fat","ploop","luks","dir"]},"readonly":{"type":"boolean"},"shareable":{"type":"boolean"},"cache":{"type":"string","enum":["default","none","writethrough","writeback","directsync","unsafe"]},"serial":{"type":"string","minLength":1},"bootOrder":{"type":"integer","minimum":1,"maximum":65535},"secret":{"type":"string","minLength":1}}}},"interfaces":{"type":"array","items":{"type":"object","additionalProperties":false,"properties":{"name":{"type":"string","minLength":1},"network":{"type":"string","minLength":1},"bridge":{"type":"string","minLength":1},"mac":{"type":"string"},"model":{"type":"string","minLength":1},"filter":{"type":"string","minLength":1},"ip":{"type":"string"},"link":{"type":"string","enum":["up","down"]},"portGroup":{"type":"string","minLength":1},"bootOrder":{"type":"integer","minimum":1,"maximum":65535}}}},"graphics":{"type":["string","object"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","enum":["none","vnc","spice"]}},{"if":{"type":"object"},"then":{"type":"object","additionalProperties":false,"required":["type"],"properties":{"type":{"type":"string","enum":["vnc","spice"]},"listen":{"type":"string","minLength":1},"port":{"type":"integer","minimum":1,"maximum":65535},"password":{"type":"string"}}}}]},"filesystems":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["source","target"],"properties":{"source":{"type":"string","minLength":1},"target":{"type":"string","minLength":1},"driver":{"type":"string","enum":["virtiofs","9p"]},"readonly":{"type":"boolean"}}}},"hostdevs":{"type":"array","items":{"type":"object","additionalProperties":false,"properties":{"pci":{"type":"string"},"usb":{"type":"string"},"mdev":{"type":"string"}}}},"cloudInit":{"type":"object","additionalProperties":false,"properties":{"userData":{"type":["string","object"],"allOf":[{"if":{"type":"string"},"then":{"type":"string"}},{"if":{"type":"object"},"then":{"type":"object"}}]},"userDataFile":{"type":"string","minLength":1},"metaData":{"type":["string","object"],"allOf":[{"if":{"type":"string"},"then":{"type":"string"}},{"if":{"type":"object"},"then":{"type":"object"}}]},"networkConfig":{"type":["string","object"],"allOf":[{"if":{"type":"string"},"then":{"type":"string"}},{"if":{"type":"object"},"then":{"type":"object"}}]},"sshKeys":{"type":"array","items":{"type":"string","minLength":1}},"hostname":{"type":"string","minLength":1},"pool":{"type":"string","minLength":1}}},"ignition":{"type":"object","additionalProperties":false,"properties":{"config":{"type":["string","object"],"allOf":[{"if":{"type":"string"},"then":{"type":"string"}},{"if":{"type":"object"},"then":{"type":"object"}}]},"file":{"type":"string","minLength":1},"pool":{"type":"string","minLength":1}}},"wait":{"type":"object","additionalProperties":false,"properties":{"for":{"type":["string","integer"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","enum":["ip","agent"]}},{"if":{"type":"integer"},"then":{"type":"integer","minimum":1,"maximum":65535}}]},"timeout":{"type":"string"}}},"dependsOn":{"type":"array","items":{"type":"string","minLength":1}},"shutdown":{"type":"object","additionalProperties":false,"properties":{"timeout":{"type":"string"},"force":{"type":"boolean"}}},"restart":{"type":"string","enum":["manual","auto"]},"xml":{"type":"string","minLength":1},"xmlFile":{"type":"string","minLength":1},"ignore":{"type":"array","items":{"type":"string","minLength":1}},"count":{"type":"integer","minimum":0,"maximum":100000},"extends":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1}}}]}}};
const func2 = Object.prototype.hasOwnProperty;

function validate12(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
for(const key0 in data){
if(!(func2.call(schema13.properties, key0))){
const err0 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.state !== undefined){
let data0 = data.state;
if(typeof data0 !== "string"){
const err1 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(!(((((data0 === "running") || (data0 === "stopped")) || (data0 === "paused")) || (data0 === "any")) || (data0 === "absent"))){
const err2 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/enum",keyword:"enum",params:{allowedValues: schema13.properties.state.enum}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.autostart !== undefined){
if(typeof data.autostart !== "boolean"){
const err3 = {instancePath:instancePath+"/autostart",schemaPath:"#/properties/autostart/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.uuid !== undefined){
if(typeof data.uuid !== "string"){
const err4 = {instancePath:instancePath+"/uuid",schemaPath:"#/properties/uuid/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data.defaults !== undefined){
if(typeof data.defaults !== "boolean"){
const err5 = {instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.title !== undefined){
if(typeof data.title !== "string"){
const err6 = {instancePath:instancePath+"/title",schemaPath:"#/properties/title/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data.description !== undefined){
if(typeof data.description !== "string"){
const err7 = {instancePath:instancePath+"/description",schemaPath:"#/properties/description/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data.type !== undefined){
let data6 = data.type;
if(typeof data6 !== "string"){
const err8 = {instancePath:instancePath+"/type",schemaPath:"#/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
if(!(((((((((((((((((data6 === "kvm") || (data6 === "qemu")) || (data6 === "xen")) || (data6 === "lxc")) || (data6 === "test")) || (data6 === "hvf")) || (data6 === "bhyve")) || (data6 === "ch")) || (data6 === "vz")) || (data6 === "parallels")) || (data6 === "openvz")) || (data6 === "vmware")) || (data6 === "hyperv")) || (data6 === "vbox")) || (data6 === "kqemu")) || (data6 === "uml")) || (data6 === "phyp"))){
const err9 = {instancePath:instancePath+"/type",schemaPath:"#/properties/type/enum",keyword:"enum",params:{allowedValues: schema13.properties.type.enum}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data.arch !== undefined){
let data7 = data.arch;
if(typeof data7 === "string"){
if(data7.length < 1){
const err10 = {instancePath:instancePath+"/arch",schemaPath:"#/properties/arch/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
else {
const err11 = {instancePath:instancePath+"/arch",schemaPath:"#/properties/arch/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data.machine !== undefined){
let data8 = data.machine;
if(typeof data8 === "string"){
if(data8.length < 1){
const err12 = {instancePath:instancePath+"/machine",schemaPath:"#/properties/machine/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
else {
const err13 = {instancePath:instancePath+"/machine",schemaPath:"#/properties/machine/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data.firmware !== undefined){
let data9 = data.firmware;
if(typeof data9 !== "string"){
const err14 = {instancePath:instancePath+"/firmware",schemaPath:"#/properties/firmware/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
if(!(((data9 === "bios") || (data9 === "efi")) || (data9 === "efi-secure"))){
const err15 = {instancePath:instancePath+"/firmware",schemaPath:"#/properties/firmware/enum",keyword:"enum",params:{allowedValues: schema13.properties.firmware.enum}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data.tpm !== undefined){
if(typeof data.tpm !== "boolean"){
const err16 = {instancePath:instancePath+"/tpm",schemaPath:"#/properties/tpm/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
if(data.memory !== undefined){
if(typeof data.memory !== "string"){
const err17 = {instancePath:instancePath+"/memory",schemaPath:"#/properties/memory/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data.maxMemory !== undefined){
if(typeof data.maxMemory !== "string"){
const err18 = {instancePath:instancePath+"/maxMemory",schemaPath:"#/properties/maxMemory/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
if(data.vcpus !== undefined){
let data13 = data.vcpus;
if(!(((typeof data13 == "number") && (!(data13 % 1) && !isNaN(data13))) && (isFinite(data13)))){
const err19 = {instancePath:instancePath+"/vcpus",schemaPath:"#/properties/vcpus/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
if((typeof data13 == "number") && (isFinite(data13))){
if(data13 > 65535 || isNaN(data13)){
const err20 = {instancePath:instancePath+"/vcpus",schemaPath:"#/properties/vcpus/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
if(data13 < 1 || isNaN(data13)){
const err21 = {instancePath:instancePath+"/vcpus",schemaPath:"#/properties/vcpus/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
}
if(data.maxVcpus !== undefined){
let data14 = data.maxVcpus;
if(!(((typeof data14 == "number") && (!(data14 % 1) && !isNaN(data14))) && (isFinite(data14)))){
const err22 = {instancePath:instancePath+"/maxVcpus",schemaPath:"#/properties/maxVcpus/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
if((typeof data14 == "number") && (isFinite(data14))){
if(data14 > 65535 || isNaN(data14)){
const err23 = {instancePath:instancePath+"/maxVcpus",schemaPath:"#/properties/maxVcpus/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
if(data14 < 1 || isNaN(data14)){
const err24 = {instancePath:instancePath+"/maxVcpus",schemaPath:"#/properties/maxVcpus/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
}
if(data.cpu !== undefined){
let data15 = data.cpu;
if((typeof data15 !== "string") && (!(data15 && typeof data15 == "object" && !Array.isArray(data15)))){
const err25 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/type",keyword:"type",params:{type: schema13.properties.cpu.type}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
const _errs35 = errors;
let valid2 = true;
const _errs36 = errors;
if(typeof data15 !== "string"){
const err26 = {};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
var _valid0 = _errs36 === errors;
errors = _errs35;
if(vErrors !== null){
if(_errs35){
vErrors.length = _errs35;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs38 = errors;
if(typeof data15 === "string"){
if(data15.length < 1){
const err27 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
else {
const err28 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
var _valid0 = _errs38 === errors;
valid2 = _valid0;
}
if(!valid2){
const err29 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
const _errs41 = errors;
let valid3 = true;
const _errs42 = errors;
if(!(data15 && typeof data15 == "object" && !Array.isArray(data15))){
const err30 = {};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
var _valid1 = _errs42 === errors;
errors = _errs41;
if(vErrors !== null){
if(_errs41){
vErrors.length = _errs41;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs44 = errors;
if(data15 && typeof data15 == "object" && !Array.isArray(data15)){
for(const key1 in data15){
if(!((((key1 === "mode") || (key1 === "model")) || (key1 === "topology")) || (key1 === "features"))){
const err31 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/allOf/1/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
if(data15.mode !== undefined){
let data16 = data15.mode;
if(typeof data16 !== "string"){
const err32 = {instancePath:instancePath+"/cpu/mode",schemaPath:"#/properties/cpu/allOf/1/then/properties/mode/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
if(!((((data16 === "host-passthrough") || (data16 === "host-model")) || (data16 === "maximum")) || (data16 === "custom"))){
const err33 = {instancePath:instancePath+"/cpu/mode",schemaPath:"#/properties/cpu/allOf/1/then/properties/mode/enum",keyword:"enum",params:{allowedValues: schema13.properties.cpu.allOf[1].then.properties.mode.enum}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
if(data15.model !== undefined){
let data17 = data15.model;
if(typeof data17 === "string"){
if(data17.length < 1){
const err34 = {instancePath:instancePath+"/cpu/model",schemaPath:"#/properties/cpu/allOf/1/then/properties/model/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
else {
const err35 = {instancePath:instancePath+"/cpu/model",schemaPath:"#/properties/cpu/allOf/1/then/properties/model/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data15.topology !== undefined){
let data18 = data15.topology;
if(data18 && typeof data18 == "object" && !Array.isArray(data18)){
for(const key2 in data18){
if(!((((key2 === "sockets") || (key2 === "dies")) || (key2 === "cores")) || (key2 === "threads"))){
const err36 = {instancePath:instancePath+"/cpu/topology",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key2}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
if(data18.sockets !== undefined){
let data19 = data18.sockets;
if(!(((typeof data19 == "number") && (!(data19 % 1) && !isNaN(data19))) && (isFinite(data19)))){
const err37 = {instancePath:instancePath+"/cpu/topology/sockets",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/sockets/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
if((typeof data19 == "number") && (isFinite(data19))){
if(data19 > 65535 || isNaN(data19)){
const err38 = {instancePath:instancePath+"/cpu/topology/sockets",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/sockets/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
if(data19 < 1 || isNaN(data19)){
const err39 = {instancePath:instancePath+"/cpu/topology/sockets",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/sockets/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
}
if(data18.dies !== undefined){
let data20 = data18.dies;
if(!(((typeof data20 == "number") && (!(data20 % 1) && !isNaN(data20))) && (isFinite(data20)))){
const err40 = {instancePath:instancePath+"/cpu/topology/dies",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/dies/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
if((typeof data20 == "number") && (isFinite(data20))){
if(data20 > 65535 || isNaN(data20)){
const err41 = {instancePath:instancePath+"/cpu/topology/dies",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/dies/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
if(data20 < 1 || isNaN(data20)){
const err42 = {instancePath:instancePath+"/cpu/topology/dies",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/dies/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
}
if(data18.cores !== undefined){
let data21 = data18.cores;
if(!(((typeof data21 == "number") && (!(data21 % 1) && !isNaN(data21))) && (isFinite(data21)))){
const err43 = {instancePath:instancePath+"/cpu/topology/cores",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/cores/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
if((typeof data21 == "number") && (isFinite(data21))){
if(data21 > 65535 || isNaN(data21)){
const err44 = {instancePath:instancePath+"/cpu/topology/cores",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/cores/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
if(data21 < 1 || isNaN(data21)){
const err45 = {instancePath:instancePath+"/cpu/topology/cores",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/cores/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
}
if(data18.threads !== undefined){
let data22 = data18.threads;
if(!(((typeof data22 == "number") && (!(data22 % 1) && !isNaN(data22))) && (isFinite(data22)))){
const err46 = {instancePath:instancePath+"/cpu/topology/threads",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/threads/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
if((typeof data22 == "number") && (isFinite(data22))){
if(data22 > 65535 || isNaN(data22)){
const err47 = {instancePath:instancePath+"/cpu/topology/threads",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/threads/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
if(data22 < 1 || isNaN(data22)){
const err48 = {instancePath:instancePath+"/cpu/topology/threads",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/properties/threads/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
}
}
}
else {
const err49 = {instancePath:instancePath+"/cpu/topology",schemaPath:"#/properties/cpu/allOf/1/then/properties/topology/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
if(data15.features !== undefined){
let data23 = data15.features;
if(data23 && typeof data23 == "object" && !Array.isArray(data23)){
for(const key3 in data23){
let data24 = data23[key3];
if(typeof data24 !== "string"){
const err50 = {instancePath:instancePath+"/cpu/features/" + key3.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/cpu/allOf/1/then/properties/features/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
if(!(((((data24 === "require") || (data24 === "disable")) || (data24 === "force")) || (data24 === "optional")) || (data24 === "forbid"))){
const err51 = {instancePath:instancePath+"/cpu/features/" + key3.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/cpu/allOf/1/then/properties/features/additionalProperties/enum",keyword:"enum",params:{allowedValues: schema13.properties.cpu.allOf[1].then.properties.features.additionalProperties.enum}};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
}
else {
const err52 = {instancePath:instancePath+"/cpu/features",schemaPath:"#/properties/cpu/allOf/1/then/properties/features/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
}
}
else {
const err53 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
var _valid1 = _errs44 === errors;
valid3 = _valid1;
}
if(!valid3){
const err54 = {instancePath:instancePath+"/cpu",schemaPath:"#/properties/cpu/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
}
}
if(data.boot !== undefined){
let data25 = data.boot;
if(data25 && typeof data25 == "object" && !Array.isArray(data25)){
for(const key4 in data25){
if(!((((key4 === "order") || (key4 === "kernel")) || (key4 === "initrd")) || (key4 === "cmdline"))){
const err55 = {instancePath:instancePath+"/boot",schemaPath:"#/properties/boot/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key4}};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
}
if(data25.order !== undefined){
let data26 = data25.order;
if(Array.isArray(data26)){
const len0 = data26.length;
for(let i0=0; i0<len0; i0++){
let data27 = data26[i0];
if(typeof data27 !== "string"){
const err56 = {instancePath:instancePath+"/boot/order/" + i0,schemaPath:"#/properties/boot/properties/order/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
if(!((((data27 === "hd") || (data27 === "cdrom")) || (data27 === "network")) || (data27 === "fd"))){
const err57 = {instancePath:instancePath+"/boot/order/" + i0,schemaPath:"#/properties/boot/properties/order/items/enum",keyword:"enum",params:{allowedValues: schema13.properties.boot.properties.order.items.enum}};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
}
}
else {
const err58 = {instancePath:instancePath+"/boot/order",schemaPath:"#/properties/boot/properties/order/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
}
if(data25.kernel !== undefined){
let data28 = data25.kernel;
if(typeof data28 === "string"){
if(data28.length < 1){
const err59 = {instancePath:instancePath+"/boot/kernel",schemaPath:"#/properties/boot/properties/kernel/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
}
else {
const err60 = {instancePath:instancePath+"/boot/kernel",schemaPath:"#/properties/boot/properties/kernel/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
}
}
if(data25.initrd !== undefined){
let data29 = data25.initrd;
if(typeof data29 === "string"){
if(data29.length < 1){
const err61 = {instancePath:instancePath+"/boot/initrd",schemaPath:"#/properties/boot/properties/initrd/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
}
else {
const err62 = {instancePath:instancePath+"/boot/initrd",schemaPath:"#/properties/boot/properties/initrd/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
if(data25.cmdline !== undefined){
if(typeof data25.cmdline !== "string"){
const err63 = {instancePath:instancePath+"/boot/cmdline",schemaPath:"#/properties/boot/properties/cmdline/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
}
}
else {
const err64 = {instancePath:instancePath+"/boot",schemaPath:"#/properties/boot/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
}
}
if(data.disks !== undefined){
let data31 = data.disks;
if(Array.isArray(data31)){
const len1 = data31.length;
for(let i1=0; i1<len1; i1++){
let data32 = data31[i1];
if(data32 && typeof data32 == "object" && !Array.isArray(data32)){
for(const key5 in data32){
if(!(func2.call(schema13.properties.disks.items.properties, key5))){
const err65 = {instancePath:instancePath+"/disks/" + i1,schemaPath:"#/properties/disks/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key5}};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
}
if(data32.name !== undefined){
let data33 = data32.name;
if(typeof data33 === "string"){
if(data33.length < 1){
const err66 = {instancePath:instancePath+"/disks/" + i1+"/name",schemaPath:"#/properties/disks/items/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
}
}
else {
const err67 = {instancePath:instancePath+"/disks/" + i1+"/name",schemaPath:"#/properties/disks/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
}
if(data32.pool !== undefined){
let data34 = data32.pool;
if(typeof data34 === "string"){
if(data34.length < 1){
const err68 = {instancePath:instancePath+"/disks/" + i1+"/pool",schemaPath:"#/properties/disks/items/properties/pool/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
else {
const err69 = {instancePath:instancePath+"/disks/" + i1+"/pool",schemaPath:"#/properties/disks/items/properties/pool/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
}
if(data32.volume !== undefined){
let data35 = data32.volume;
if(typeof data35 === "string"){
if(data35.length < 1){
const err70 = {instancePath:instancePath+"/disks/" + i1+"/volume",schemaPath:"#/properties/disks/items/properties/volume/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
}
else {
const err71 = {instancePath:instancePath+"/disks/" + i1+"/volume",schemaPath:"#/properties/disks/items/properties/volume/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
}
if(data32.path !== undefined){
let data36 = data32.path;
if(typeof data36 === "string"){
if(data36.length < 1){
const err72 = {instancePath:instancePath+"/disks/" + i1+"/path",schemaPath:"#/properties/disks/items/properties/path/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
else {
const err73 = {instancePath:instancePath+"/disks/" + i1+"/path",schemaPath:"#/properties/disks/items/properties/path/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
}
if(data32.size !== undefined){
if(typeof data32.size !== "string"){
const err74 = {instancePath:instancePath+"/disks/" + i1+"/size",schemaPath:"#/properties/disks/items/properties/size/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
}
}
if(data32.from !== undefined){
let data38 = data32.from;
if(typeof data38 === "string"){
if(data38.length < 1){
const err75 = {instancePath:instancePath+"/disks/" + i1+"/from",schemaPath:"#/properties/disks/items/properties/from/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
else {
const err76 = {instancePath:instancePath+"/disks/" + i1+"/from",schemaPath:"#/properties/disks/items/properties/from/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
}
if(data32.clone !== undefined){
if(typeof data32.clone !== "boolean"){
const err77 = {instancePath:instancePath+"/disks/" + i1+"/clone",schemaPath:"#/properties/disks/items/properties/clone/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err77];
}
else {
vErrors.push(err77);
}
errors++;
}
}
if(data32.device !== undefined){
let data40 = data32.device;
if(typeof data40 !== "string"){
const err78 = {instancePath:instancePath+"/disks/" + i1+"/device",schemaPath:"#/properties/disks/items/properties/device/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err78];
}
else {
vErrors.push(err78);
}
errors++;
}
if(!((((data40 === "disk") || (data40 === "cdrom")) || (data40 === "floppy")) || (data40 === "lun"))){
const err79 = {instancePath:instancePath+"/disks/" + i1+"/device",schemaPath:"#/properties/disks/items/properties/device/enum",keyword:"enum",params:{allowedValues: schema13.properties.disks.items.properties.device.enum}};
if(vErrors === null){
vErrors = [err79];
}
else {
vErrors.push(err79);
}
errors++;
}
}
if(data32.target !== undefined){
if(typeof data32.target !== "string"){
const err80 = {instancePath:instancePath+"/disks/" + i1+"/target",schemaPath:"#/properties/disks/items/properties/target/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err80];
}
else {
vErrors.push(err80);
}
errors++;
}
}
if(data32.bus !== undefined){
let data42 = data32.bus;
if(typeof data42 !== "string"){
const err81 = {instancePath:instancePath+"/disks/" + i1+"/bus",schemaPath:"#/properties/disks/items/properties/bus/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err81];
}
else {
vErrors.push(err81);
}
errors++;
}
if(!((((((((data42 === "virtio") || (data42 === "scsi")) || (data42 === "sata")) || (data42 === "ide")) || (data42 === "usb")) || (data42 === "fdc")) || (data42 === "sd")) || (data42 === "xen"))){
const err82 = {instancePath:instancePath+"/disks/" + i1+"/bus",schemaPath:"#/properties/disks/items/properties/bus/enum",keyword:"enum",params:{allowedValues: schema13.properties.disks.items.properties.bus.enum}};
if(vErrors === null){
vErrors = [err82];
}
else {
vErrors.push(err82);
}
errors++;
}
}
if(data32.format !== undefined){
let data43 = data32.format;
if(typeof data43 !== "string"){
const err83 = {instancePath:instancePath+"/disks/" + i1+"/format",schemaPath:"#/properties/disks/items/properties/format/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err83];
}
else {
vErrors.push(err83);
}
errors++;
}
if(!((((((((((((((((data43 === "raw") || (data43 === "qcow2")) || (data43 === "qcow")) || (data43 === "qed")) || (data43 === "vmdk")) || (data43 === "vdi")) || (data43 === "vpc")) || (data43 === "iso")) || (data43 === "bochs")) || (data43 === "cloop")) || (data43 === "cow")) || (data43 === "dmg")) || (data43 === "fat")) || (data43 === "ploop")) || (data43 === "luks")) || (data43 === "dir"))){
const err84 = {instancePath:instancePath+"/disks/" + i1+"/format",schemaPath:"#/properties/disks/items/properties/format/enum",keyword:"enum",params:{allowedValues: schema13.properties.disks.items.properties.format.enum}};
if(vErrors === null){
vErrors = [err84];
}
else {
vErrors.push(err84);
}
errors++;
}
}
if(data32.readonly !== undefined){
if(typeof data32.readonly !== "boolean"){
const err85 = {instancePath:instancePath+"/disks/" + i1+"/readonly",schemaPath:"#/properties/disks/items/properties/readonly/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err85];
}
else {
vErrors.push(err85);
}
errors++;
}
}
if(data32.shareable !== undefined){
if(typeof data32.shareable !== "boolean"){
const err86 = {instancePath:instancePath+"/disks/" + i1+"/shareable",schemaPath:"#/properties/disks/items/properties/shareable/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err86];
}
else {
vErrors.push(err86);
}
errors++;
}
}
if(data32.cache !== undefined){
let data46 = data32.cache;
if(typeof data46 !== "string"){
const err87 = {instancePath:instancePath+"/disks/" + i1+"/cache",schemaPath:"#/properties/disks/items/properties/cache/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err87];
}
else {
vErrors.push(err87);
}
errors++;
}
if(!((((((data46 === "default") || (data46 === "none")) || (data46 === "writethrough")) || (data46 === "writeback")) || (data46 === "directsync")) || (data46 === "unsafe"))){
const err88 = {instancePath:instancePath+"/disks/" + i1+"/cache",schemaPath:"#/properties/disks/items/properties/cache/enum",keyword:"enum",params:{allowedValues: schema13.properties.disks.items.properties.cache.enum}};
if(vErrors === null){
vErrors = [err88];
}
else {
vErrors.push(err88);
}
errors++;
}
}
if(data32.serial !== undefined){
let data47 = data32.serial;
if(typeof data47 === "string"){
if(data47.length < 1){
const err89 = {instancePath:instancePath+"/disks/" + i1+"/serial",schemaPath:"#/properties/disks/items/properties/serial/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err89];
}
else {
vErrors.push(err89);
}
errors++;
}
}
else {
const err90 = {instancePath:instancePath+"/disks/" + i1+"/serial",schemaPath:"#/properties/disks/items/properties/serial/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err90];
}
else {
vErrors.push(err90);
}
errors++;
}
}
if(data32.bootOrder !== undefined){
let data48 = data32.bootOrder;
if(!(((typeof data48 == "number") && (!(data48 % 1) && !isNaN(data48))) && (isFinite(data48)))){
const err91 = {instancePath:instancePath+"/disks/" + i1+"/bootOrder",schemaPath:"#/properties/disks/items/properties/bootOrder/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err91];
}
else {
vErrors.push(err91);
}
errors++;
}
if((typeof data48 == "number") && (isFinite(data48))){
if(data48 > 65535 || isNaN(data48)){
const err92 = {instancePath:instancePath+"/disks/" + i1+"/bootOrder",schemaPath:"#/properties/disks/items/properties/bootOrder/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err92];
}
else {
vErrors.push(err92);
}
errors++;
}
if(data48 < 1 || isNaN(data48)){
const err93 = {instancePath:instancePath+"/disks/" + i1+"/bootOrder",schemaPath:"#/properties/disks/items/properties/bootOrder/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err93];
}
else {
vErrors.push(err93);
}
errors++;
}
}
}
if(data32.secret !== undefined){
let data49 = data32.secret;
if(typeof data49 === "string"){
if(data49.length < 1){
const err94 = {instancePath:instancePath+"/disks/" + i1+"/secret",schemaPath:"#/properties/disks/items/properties/secret/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err94];
}
else {
vErrors.push(err94);
}
errors++;
}
}
else {
const err95 = {instancePath:instancePath+"/disks/" + i1+"/secret",schemaPath:"#/properties/disks/items/properties/secret/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err95];
}
else {
vErrors.push(err95);
}
errors++;
}
}
}
else {
const err96 = {instancePath:instancePath+"/disks/" + i1,schemaPath:"#/properties/disks/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err96];
}
else {
vErrors.push(err96);
}
errors++;
}
}
}
else {
const err97 = {instancePath:instancePath+"/disks",schemaPath:"#/properties/disks/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err97];
}
else {
vErrors.push(err97);
}
errors++;
}
}
if(data.interfaces !== undefined){
let data50 = data.interfaces;
if(Array.isArray(data50)){
const len2 = data50.length;
for(let i2=0; i2<len2; i2++){
let data51 = data50[i2];
if(data51 && typeof data51 == "object" && !Array.isArray(data51)){
for(const key6 in data51){
if(!(func2.call(schema13.properties.interfaces.items.properties, key6))){
const err98 = {instancePath:instancePath+"/interfaces/" + i2,schemaPath:"#/properties/interfaces/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key6}};
if(vErrors === null){
vErrors = [err98];
}
else {
vErrors.push(err98);
}
errors++;
}
}
if(data51.name !== undefined){
let data52 = data51.name;
if(typeof data52 === "string"){
if(data52.length < 1){
const err99 = {instancePath:instancePath+"/interfaces/" + i2+"/name",schemaPath:"#/properties/interfaces/items/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err99];
}
else {
vErrors.push(err99);
}
errors++;
}
}
else {
const err100 = {instancePath:instancePath+"/interfaces/" + i2+"/name",schemaPath:"#/properties/interfaces/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err100];
}
else {
vErrors.push(err100);
}
errors++;
}
}
if(data51.network !== undefined){
let data53 = data51.network;
if(typeof data53 === "string"){
if(data53.length < 1){
const err101 = {instancePath:instancePath+"/interfaces/" + i2+"/network",schemaPath:"#/properties/interfaces/items/properties/network/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err101];
}
else {
vErrors.push(err101);
}
errors++;
}
}
else {
const err102 = {instancePath:instancePath+"/interfaces/" + i2+"/network",schemaPath:"#/properties/interfaces/items/properties/network/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err102];
}
else {
vErrors.push(err102);
}
errors++;
}
}
if(data51.bridge !== undefined){
let data54 = data51.bridge;
if(typeof data54 === "string"){
if(data54.length < 1){
const err103 = {instancePath:instancePath+"/interfaces/" + i2+"/bridge",schemaPath:"#/properties/interfaces/items/properties/bridge/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err103];
}
else {
vErrors.push(err103);
}
errors++;
}
}
else {
const err104 = {instancePath:instancePath+"/interfaces/" + i2+"/bridge",schemaPath:"#/properties/interfaces/items/properties/bridge/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err104];
}
else {
vErrors.push(err104);
}
errors++;
}
}
if(data51.mac !== undefined){
if(typeof data51.mac !== "string"){
const err105 = {instancePath:instancePath+"/interfaces/" + i2+"/mac",schemaPath:"#/properties/interfaces/items/properties/mac/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err105];
}
else {
vErrors.push(err105);
}
errors++;
}
}
if(data51.model !== undefined){
let data56 = data51.model;
if(typeof data56 === "string"){
if(data56.length < 1){
const err106 = {instancePath:instancePath+"/interfaces/" + i2+"/model",schemaPath:"#/properties/interfaces/items/properties/model/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err106];
}
else {
vErrors.push(err106);
}
errors++;
}
}
else {
const err107 = {instancePath:instancePath+"/interfaces/" + i2+"/model",schemaPath:"#/properties/interfaces/items/properties/model/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err107];
}
else {
vErrors.push(err107);
}
errors++;
}
}
if(data51.filter !== undefined){
let data57 = data51.filter;
if(typeof data57 === "string"){
if(data57.length < 1){
const err108 = {instancePath:instancePath+"/interfaces/" + i2+"/filter",schemaPath:"#/properties/interfaces/items/properties/filter/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err108];
}
else {
vErrors.push(err108);
}
errors++;
}
}
else {
const err109 = {instancePath:instancePath+"/interfaces/" + i2+"/filter",schemaPath:"#/properties/interfaces/items/properties/filter/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err109];
}
else {
vErrors.push(err109);
}
errors++;
}
}
if(data51.ip !== undefined){
if(typeof data51.ip !== "string"){
const err110 = {instancePath:instancePath+"/interfaces/" + i2+"/ip",schemaPath:"#/properties/interfaces/items/properties/ip/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err110];
}
else {
vErrors.push(err110);
}
errors++;
}
}
if(data51.link !== undefined){
let data59 = data51.link;
if(typeof data59 !== "string"){
const err111 = {instancePath:instancePath+"/interfaces/" + i2+"/link",schemaPath:"#/properties/interfaces/items/properties/link/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err111];
}
else {
vErrors.push(err111);
}
errors++;
}
if(!((data59 === "up") || (data59 === "down"))){
const err112 = {instancePath:instancePath+"/interfaces/" + i2+"/link",schemaPath:"#/properties/interfaces/items/properties/link/enum",keyword:"enum",params:{allowedValues: schema13.properties.interfaces.items.properties.link.enum}};
if(vErrors === null){
vErrors = [err112];
}
else {
vErrors.push(err112);
}
errors++;
}
}
if(data51.portGroup !== undefined){
let data60 = data51.portGroup;
if(typeof data60 === "string"){
if(data60.length < 1){
const err113 = {instancePath:instancePath+"/interfaces/" + i2+"/portGroup",schemaPath:"#/properties/interfaces/items/properties/portGroup/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err113];
}
else {
vErrors.push(err113);
}
errors++;
}
}
else {
const err114 = {instancePath:instancePath+"/interfaces/" + i2+"/portGroup",schemaPath:"#/properties/interfaces/items/properties/portGroup/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err114];
}
else {
vErrors.push(err114);
}
errors++;
}
}
if(data51.bootOrder !== undefined){
let data61 = data51.bootOrder;
if(!(((typeof data61 == "number") && (!(data61 % 1) && !isNaN(data61))) && (isFinite(data61)))){
const err115 = {instancePath:instancePath+"/interfaces/" + i2+"/bootOrder",schemaPath:"#/properties/interfaces/items/properties/bootOrder/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err115];
}
else {
vErrors.push(err115);
}
errors++;
}
if((typeof data61 == "number") && (isFinite(data61))){
if(data61 > 65535 || isNaN(data61)){
const err116 = {instancePath:instancePath+"/interfaces/" + i2+"/bootOrder",schemaPath:"#/properties/interfaces/items/properties/bootOrder/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err116];
}
else {
vErrors.push(err116);
}
errors++;
}
if(data61 < 1 || isNaN(data61)){
const err117 = {instancePath:instancePath+"/interfaces/" + i2+"/bootOrder",schemaPath:"#/properties/interfaces/items/properties/bootOrder/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err117];
}
else {
vErrors.push(err117);
}
errors++;
}
}
}
}
else {
const err118 = {instancePath:instancePath+"/interfaces/" + i2,schemaPath:"#/properties/interfaces/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err118];
}
else {
vErrors.push(err118);
}
errors++;
}
}
}
else {
const err119 = {instancePath:instancePath+"/interfaces",schemaPath:"#/properties/interfaces/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err119];
}
else {
vErrors.push(err119);
}
errors++;
}
}
if(data.graphics !== undefined){
let data62 = data.graphics;
if((typeof data62 !== "string") && (!(data62 && typeof data62 == "object" && !Array.isArray(data62)))){
const err120 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/type",keyword:"type",params:{type: schema13.properties.graphics.type}};
if(vErrors === null){
vErrors = [err120];
}
else {
vErrors.push(err120);
}
errors++;
}
const _errs147 = errors;
let valid17 = true;
const _errs148 = errors;
if(typeof data62 !== "string"){
const err121 = {};
if(vErrors === null){
vErrors = [err121];
}
else {
vErrors.push(err121);
}
errors++;
}
var _valid2 = _errs148 === errors;
errors = _errs147;
if(vErrors !== null){
if(_errs147){
vErrors.length = _errs147;
}
else {
vErrors = null;
}
}
if(_valid2){
const _errs150 = errors;
if(typeof data62 !== "string"){
const err122 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err122];
}
else {
vErrors.push(err122);
}
errors++;
}
if(!(((data62 === "none") || (data62 === "vnc")) || (data62 === "spice"))){
const err123 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/0/then/enum",keyword:"enum",params:{allowedValues: schema13.properties.graphics.allOf[0].then.enum}};
if(vErrors === null){
vErrors = [err123];
}
else {
vErrors.push(err123);
}
errors++;
}
var _valid2 = _errs150 === errors;
valid17 = _valid2;
}
if(!valid17){
const err124 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err124];
}
else {
vErrors.push(err124);
}
errors++;
}
const _errs153 = errors;
let valid18 = true;
const _errs154 = errors;
if(!(data62 && typeof data62 == "object" && !Array.isArray(data62))){
const err125 = {};
if(vErrors === null){
vErrors = [err125];
}
else {
vErrors.push(err125);
}
errors++;
}
var _valid3 = _errs154 === errors;
errors = _errs153;
if(vErrors !== null){
if(_errs153){
vErrors.length = _errs153;
}
else {
vErrors = null;
}
}
if(_valid3){
const _errs156 = errors;
if(data62 && typeof data62 == "object" && !Array.isArray(data62)){
if(data62.type === undefined){
const err126 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/1/then/required",keyword:"required",params:{missingProperty: "type"}};
if(vErrors === null){
vErrors = [err126];
}
else {
vErrors.push(err126);
}
errors++;
}
for(const key7 in data62){
if(!((((key7 === "type") || (key7 === "listen")) || (key7 === "port")) || (key7 === "password"))){
const err127 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/1/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key7}};
if(vErrors === null){
vErrors = [err127];
}
else {
vErrors.push(err127);
}
errors++;
}
}
if(data62.type !== undefined){
let data63 = data62.type;
if(typeof data63 !== "string"){
const err128 = {instancePath:instancePath+"/graphics/type",schemaPath:"#/properties/graphics/allOf/1/then/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err128];
}
else {
vErrors.push(err128);
}
errors++;
}
if(!((data63 === "vnc") || (data63 === "spice"))){
const err129 = {instancePath:instancePath+"/graphics/type",schemaPath:"#/properties/graphics/allOf/1/then/properties/type/enum",keyword:"enum",params:{allowedValues: schema13.properties.graphics.allOf[1].then.properties.type.enum}};
if(vErrors === null){
vErrors = [err129];
}
else {
vErrors.push(err129);
}
errors++;
}
}
if(data62.listen !== undefined){
let data64 = data62.listen;
if(typeof data64 === "string"){
if(data64.length < 1){
const err130 = {instancePath:instancePath+"/graphics/listen",schemaPath:"#/properties/graphics/allOf/1/then/properties/listen/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err130];
}
else {
vErrors.push(err130);
}
errors++;
}
}
else {
const err131 = {instancePath:instancePath+"/graphics/listen",schemaPath:"#/properties/graphics/allOf/1/then/properties/listen/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err131];
}
else {
vErrors.push(err131);
}
errors++;
}
}
if(data62.port !== undefined){
let data65 = data62.port;
if(!(((typeof data65 == "number") && (!(data65 % 1) && !isNaN(data65))) && (isFinite(data65)))){
const err132 = {instancePath:instancePath+"/graphics/port",schemaPath:"#/properties/graphics/allOf/1/then/properties/port/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err132];
}
else {
vErrors.push(err132);
}
errors++;
}
if((typeof data65 == "number") && (isFinite(data65))){
if(data65 > 65535 || isNaN(data65)){
const err133 = {instancePath:instancePath+"/graphics/port",schemaPath:"#/properties/graphics/allOf/1/then/properties/port/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err133];
}
else {
vErrors.push(err133);
}
errors++;
}
if(data65 < 1 || isNaN(data65)){
const err134 = {instancePath:instancePath+"/graphics/port",schemaPath:"#/properties/graphics/allOf/1/then/properties/port/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err134];
}
else {
vErrors.push(err134);
}
errors++;
}
}
}
if(data62.password !== undefined){
if(typeof data62.password !== "string"){
const err135 = {instancePath:instancePath+"/graphics/password",schemaPath:"#/properties/graphics/allOf/1/then/properties/password/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err135];
}
else {
vErrors.push(err135);
}
errors++;
}
}
}
else {
const err136 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err136];
}
else {
vErrors.push(err136);
}
errors++;
}
var _valid3 = _errs156 === errors;
valid18 = _valid3;
}
if(!valid18){
const err137 = {instancePath:instancePath+"/graphics",schemaPath:"#/properties/graphics/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err137];
}
else {
vErrors.push(err137);
}
errors++;
}
}
if(data.filesystems !== undefined){
let data67 = data.filesystems;
if(Array.isArray(data67)){
const len3 = data67.length;
for(let i3=0; i3<len3; i3++){
let data68 = data67[i3];
if(data68 && typeof data68 == "object" && !Array.isArray(data68)){
if(data68.source === undefined){
const err138 = {instancePath:instancePath+"/filesystems/" + i3,schemaPath:"#/properties/filesystems/items/required",keyword:"required",params:{missingProperty: "source"}};
if(vErrors === null){
vErrors = [err138];
}
else {
vErrors.push(err138);
}
errors++;
}
if(data68.target === undefined){
const err139 = {instancePath:instancePath+"/filesystems/" + i3,schemaPath:"#/properties/filesystems/items/required",keyword:"required",params:{missingProperty: "target"}};
if(vErrors === null){
vErrors = [err139];
}
else {
vErrors.push(err139);
}
errors++;
}
for(const key8 in data68){
if(!((((key8 === "source") || (key8 === "target")) || (key8 === "driver")) || (key8 === "readonly"))){
const err140 = {instancePath:instancePath+"/filesystems/" + i3,schemaPath:"#/properties/filesystems/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key8}};
if(vErrors === null){
vErrors = [err140];
}
else {
vErrors.push(err140);
}
errors++;
}
}
if(data68.source !== undefined){
let data69 = data68.source;
if(typeof data69 === "string"){
if(data69.length < 1){
const err141 = {instancePath:instancePath+"/filesystems/" + i3+"/source",schemaPath:"#/properties/filesystems/items/properties/source/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err141];
}
else {
vErrors.push(err141);
}
errors++;
}
}
else {
const err142 = {instancePath:instancePath+"/filesystems/" + i3+"/source",schemaPath:"#/properties/filesystems/items/properties/source/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err142];
}
else {
vErrors.push(err142);
}
errors++;
}
}
if(data68.target !== undefined){
let data70 = data68.target;
if(typeof data70 === "string"){
if(data70.length < 1){
const err143 = {instancePath:instancePath+"/filesystems/" + i3+"/target",schemaPath:"#/properties/filesystems/items/properties/target/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err143];
}
else {
vErrors.push(err143);
}
errors++;
}
}
else {
const err144 = {instancePath:instancePath+"/filesystems/" + i3+"/target",schemaPath:"#/properties/filesystems/items/properties/target/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err144];
}
else {
vErrors.push(err144);
}
errors++;
}
}
if(data68.driver !== undefined){
let data71 = data68.driver;
if(typeof data71 !== "string"){
const err145 = {instancePath:instancePath+"/filesystems/" + i3+"/driver",schemaPath:"#/properties/filesystems/items/properties/driver/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err145];
}
else {
vErrors.push(err145);
}
errors++;
}
if(!((data71 === "virtiofs") || (data71 === "9p"))){
const err146 = {instancePath:instancePath+"/filesystems/" + i3+"/driver",schemaPath:"#/properties/filesystems/items/properties/driver/enum",keyword:"enum",params:{allowedValues: schema13.properties.filesystems.items.properties.driver.enum}};
if(vErrors === null){
vErrors = [err146];
}
else {
vErrors.push(err146);
}
errors++;
}
}
if(data68.readonly !== undefined){
if(typeof data68.readonly !== "boolean"){
const err147 = {instancePath:instancePath+"/filesystems/" + i3+"/readonly",schemaPath:"#/properties/filesystems/items/properties/readonly/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err147];
}
else {
vErrors.push(err147);
}
errors++;
}
}
}
else {
const err148 = {instancePath:instancePath+"/filesystems/" + i3,schemaPath:"#/properties/filesystems/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err148];
}
else {
vErrors.push(err148);
}
errors++;
}
}
}
else {
const err149 = {instancePath:instancePath+"/filesystems",schemaPath:"#/properties/filesystems/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err149];
}
else {
vErrors.push(err149);
}
errors++;
}
}
if(data.hostdevs !== undefined){
let data73 = data.hostdevs;
if(Array.isArray(data73)){
const len4 = data73.length;
for(let i4=0; i4<len4; i4++){
let data74 = data73[i4];
if(data74 && typeof data74 == "object" && !Array.isArray(data74)){
for(const key9 in data74){
if(!(((key9 === "pci") || (key9 === "usb")) || (key9 === "mdev"))){
const err150 = {instancePath:instancePath+"/hostdevs/" + i4,schemaPath:"#/properties/hostdevs/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key9}};
if(vErrors === null){
vErrors = [err150];
}
else {
vErrors.push(err150);
}
errors++;
}
}
if(data74.pci !== undefined){
if(typeof data74.pci !== "string"){
const err151 = {instancePath:instancePath+"/hostdevs/" + i4+"/pci",schemaPath:"#/properties/hostdevs/items/properties/pci/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err151];
}
else {
vErrors.push(err151);
}
errors++;
}
}
if(data74.usb !== undefined){
if(typeof data74.usb !== "string"){
const err152 = {instancePath:instancePath+"/hostdevs/" + i4+"/usb",schemaPath:"#/properties/hostdevs/items/properties/usb/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err152];
}
else {
vErrors.push(err152);
}
errors++;
}
}
if(data74.mdev !== undefined){
if(typeof data74.mdev !== "string"){
const err153 = {instancePath:instancePath+"/hostdevs/" + i4+"/mdev",schemaPath:"#/properties/hostdevs/items/properties/mdev/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err153];
}
else {
vErrors.push(err153);
}
errors++;
}
}
}
else {
const err154 = {instancePath:instancePath+"/hostdevs/" + i4,schemaPath:"#/properties/hostdevs/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err154];
}
else {
vErrors.push(err154);
}
errors++;
}
}
}
else {
const err155 = {instancePath:instancePath+"/hostdevs",schemaPath:"#/properties/hostdevs/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err155];
}
else {
vErrors.push(err155);
}
errors++;
}
}
if(data.cloudInit !== undefined){
let data78 = data.cloudInit;
if(data78 && typeof data78 == "object" && !Array.isArray(data78)){
for(const key10 in data78){
if(!(((((((key10 === "userData") || (key10 === "userDataFile")) || (key10 === "metaData")) || (key10 === "networkConfig")) || (key10 === "sshKeys")) || (key10 === "hostname")) || (key10 === "pool"))){
const err156 = {instancePath:instancePath+"/cloudInit",schemaPath:"#/properties/cloudInit/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key10}};
if(vErrors === null){
vErrors = [err156];
}
else {
vErrors.push(err156);
}
errors++;
}
}
if(data78.userData !== undefined){
let data79 = data78.userData;
if((typeof data79 !== "string") && (!(data79 && typeof data79 == "object" && !Array.isArray(data79)))){
const err157 = {instancePath:instancePath+"/cloudInit/userData",schemaPath:"#/properties/cloudInit/properties/userData/type",keyword:"type",params:{type: schema13.properties.cloudInit.properties.userData.type}};
if(vErrors === null){
vErrors = [err157];
}
else {
vErrors.push(err157);
}
errors++;
}
const _errs197 = errors;
let valid28 = true;
const _errs198 = errors;
if(typeof data79 !== "string"){
const err158 = {};
if(vErrors === null){
vErrors = [err158];
}
else {
vErrors.push(err158);
}
errors++;
}
var _valid4 = _errs198 === errors;
errors = _errs197;
if(vErrors !== null){
if(_errs197){
vErrors.length = _errs197;
}
else {
vErrors = null;
}
}
if(_valid4){
const _errs200 = errors;
if(typeof data79 !== "string"){
const err159 = {instancePath:instancePath+"/cloudInit/userData",schemaPath:"#/properties/cloudInit/properties/userData/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err159];
}
else {
vErrors.push(err159);
}
errors++;
}
var _valid4 = _errs200 === errors;
valid28 = _valid4;
}
if(!valid28){
const err160 = {instancePath:instancePath+"/cloudInit/userData",schemaPath:"#/properties/cloudInit/properties/userData/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err160];
}
else {
vErrors.push(err160);
}
errors++;
}
const _errs203 = errors;
let valid29 = true;
const _errs204 = errors;
if(!(data79 && typeof data79 == "object" && !Array.isArray(data79))){
const err161 = {};
if(vErrors === null){
vErrors = [err161];
}
else {
vErrors.push(err161);
}
errors++;
}
var _valid5 = _errs204 === errors;
errors = _errs203;
if(vErrors !== null){
if(_errs203){
vErrors.length = _errs203;
}
else {
vErrors = null;
}
}
if(_valid5){
const _errs206 = errors;
if(!(data79 && typeof data79 == "object" && !Array.isArray(data79))){
const err162 = {instancePath:instancePath+"/cloudInit/userData",schemaPath:"#/properties/cloudInit/properties/userData/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err162];
}
else {
vErrors.push(err162);
}
errors++;
}
var _valid5 = _errs206 === errors;
valid29 = _valid5;
}
if(!valid29){
const err163 = {instancePath:instancePath+"/cloudInit/userData",schemaPath:"#/properties/cloudInit/properties/userData/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err163];
}
else {
vErrors.push(err163);
}
errors++;
}
}
if(data78.userDataFile !== undefined){
let data80 = data78.userDataFile;
if(typeof data80 === "string"){
if(data80.length < 1){
const err164 = {instancePath:instancePath+"/cloudInit/userDataFile",schemaPath:"#/properties/cloudInit/properties/userDataFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err164];
}
else {
vErrors.push(err164);
}
errors++;
}
}
else {
const err165 = {instancePath:instancePath+"/cloudInit/userDataFile",schemaPath:"#/properties/cloudInit/properties/userDataFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err165];
}
else {
vErrors.push(err165);
}
errors++;
}
}
if(data78.metaData !== undefined){
let data81 = data78.metaData;
if((typeof data81 !== "string") && (!(data81 && typeof data81 == "object" && !Array.isArray(data81)))){
const err166 = {instancePath:instancePath+"/cloudInit/metaData",schemaPath:"#/properties/cloudInit/properties/metaData/type",keyword:"type",params:{type: schema13.properties.cloudInit.properties.metaData.type}};
if(vErrors === null){
vErrors = [err166];
}
else {
vErrors.push(err166);
}
errors++;
}
const _errs213 = errors;
let valid31 = true;
const _errs214 = errors;
if(typeof data81 !== "string"){
const err167 = {};
if(vErrors === null){
vErrors = [err167];
}
else {
vErrors.push(err167);
}
errors++;
}
var _valid6 = _errs214 === errors;
errors = _errs213;
if(vErrors !== null){
if(_errs213){
vErrors.length = _errs213;
}
else {
vErrors = null;
}
}
if(_valid6){
const _errs216 = errors;
if(typeof data81 !== "string"){
const err168 = {instancePath:instancePath+"/cloudInit/metaData",schemaPath:"#/properties/cloudInit/properties/metaData/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err168];
}
else {
vErrors.push(err168);
}
errors++;
}
var _valid6 = _errs216 === errors;
valid31 = _valid6;
}
if(!valid31){
const err169 = {instancePath:instancePath+"/cloudInit/metaData",schemaPath:"#/properties/cloudInit/properties/metaData/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err169];
}
else {
vErrors.push(err169);
}
errors++;
}
const _errs219 = errors;
let valid32 = true;
const _errs220 = errors;
if(!(data81 && typeof data81 == "object" && !Array.isArray(data81))){
const err170 = {};
if(vErrors === null){
vErrors = [err170];
}
else {
vErrors.push(err170);
}
errors++;
}
var _valid7 = _errs220 === errors;
errors = _errs219;
if(vErrors !== null){
if(_errs219){
vErrors.length = _errs219;
}
else {
vErrors = null;
}
}
if(_valid7){
const _errs222 = errors;
if(!(data81 && typeof data81 == "object" && !Array.isArray(data81))){
const err171 = {instancePath:instancePath+"/cloudInit/metaData",schemaPath:"#/properties/cloudInit/properties/metaData/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err171];
}
else {
vErrors.push(err171);
}
errors++;
}
var _valid7 = _errs222 === errors;
valid32 = _valid7;
}
if(!valid32){
const err172 = {instancePath:instancePath+"/cloudInit/metaData",schemaPath:"#/properties/cloudInit/properties/metaData/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err172];
}
else {
vErrors.push(err172);
}
errors++;
}
}
if(data78.networkConfig !== undefined){
let data82 = data78.networkConfig;
if((typeof data82 !== "string") && (!(data82 && typeof data82 == "object" && !Array.isArray(data82)))){
const err173 = {instancePath:instancePath+"/cloudInit/networkConfig",schemaPath:"#/properties/cloudInit/properties/networkConfig/type",keyword:"type",params:{type: schema13.properties.cloudInit.properties.networkConfig.type}};
if(vErrors === null){
vErrors = [err173];
}
else {
vErrors.push(err173);
}
errors++;
}
const _errs227 = errors;
let valid34 = true;
const _errs228 = errors;
if(typeof data82 !== "string"){
const err174 = {};
if(vErrors === null){
vErrors = [err174];
}
else {
vErrors.push(err174);
}
errors++;
}
var _valid8 = _errs228 === errors;
errors = _errs227;
if(vErrors !== null){
if(_errs227){
vErrors.length = _errs227;
}
else {
vErrors = null;
}
}
if(_valid8){
const _errs230 = errors;
if(typeof data82 !== "string"){
const err175 = {instancePath:instancePath+"/cloudInit/networkConfig",schemaPath:"#/properties/cloudInit/properties/networkConfig/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err175];
}
else {
vErrors.push(err175);
}
errors++;
}
var _valid8 = _errs230 === errors;
valid34 = _valid8;
}
if(!valid34){
const err176 = {instancePath:instancePath+"/cloudInit/networkConfig",schemaPath:"#/properties/cloudInit/properties/networkConfig/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err176];
}
else {
vErrors.push(err176);
}
errors++;
}
const _errs233 = errors;
let valid35 = true;
const _errs234 = errors;
if(!(data82 && typeof data82 == "object" && !Array.isArray(data82))){
const err177 = {};
if(vErrors === null){
vErrors = [err177];
}
else {
vErrors.push(err177);
}
errors++;
}
var _valid9 = _errs234 === errors;
errors = _errs233;
if(vErrors !== null){
if(_errs233){
vErrors.length = _errs233;
}
else {
vErrors = null;
}
}
if(_valid9){
const _errs236 = errors;
if(!(data82 && typeof data82 == "object" && !Array.isArray(data82))){
const err178 = {instancePath:instancePath+"/cloudInit/networkConfig",schemaPath:"#/properties/cloudInit/properties/networkConfig/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err178];
}
else {
vErrors.push(err178);
}
errors++;
}
var _valid9 = _errs236 === errors;
valid35 = _valid9;
}
if(!valid35){
const err179 = {instancePath:instancePath+"/cloudInit/networkConfig",schemaPath:"#/properties/cloudInit/properties/networkConfig/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err179];
}
else {
vErrors.push(err179);
}
errors++;
}
}
if(data78.sshKeys !== undefined){
let data83 = data78.sshKeys;
if(Array.isArray(data83)){
const len5 = data83.length;
for(let i5=0; i5<len5; i5++){
let data84 = data83[i5];
if(typeof data84 === "string"){
if(data84.length < 1){
const err180 = {instancePath:instancePath+"/cloudInit/sshKeys/" + i5,schemaPath:"#/properties/cloudInit/properties/sshKeys/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err180];
}
else {
vErrors.push(err180);
}
errors++;
}
}
else {
const err181 = {instancePath:instancePath+"/cloudInit/sshKeys/" + i5,schemaPath:"#/properties/cloudInit/properties/sshKeys/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err181];
}
else {
vErrors.push(err181);
}
errors++;
}
}
}
else {
const err182 = {instancePath:instancePath+"/cloudInit/sshKeys",schemaPath:"#/properties/cloudInit/properties/sshKeys/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err182];
}
else {
vErrors.push(err182);
}
errors++;
}
}
if(data78.hostname !== undefined){
let data85 = data78.hostname;
if(typeof data85 === "string"){
if(data85.length < 1){
const err183 = {instancePath:instancePath+"/cloudInit/hostname",schemaPath:"#/properties/cloudInit/properties/hostname/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err183];
}
else {
vErrors.push(err183);
}
errors++;
}
}
else {
const err184 = {instancePath:instancePath+"/cloudInit/hostname",schemaPath:"#/properties/cloudInit/properties/hostname/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err184];
}
else {
vErrors.push(err184);
}
errors++;
}
}
if(data78.pool !== undefined){
let data86 = data78.pool;
if(typeof data86 === "string"){
if(data86.length < 1){
const err185 = {instancePath:instancePath+"/cloudInit/pool",schemaPath:"#/properties/cloudInit/properties/pool/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err185];
}
else {
vErrors.push(err185);
}
errors++;
}
}
else {
const err186 = {instancePath:instancePath+"/cloudInit/pool",schemaPath:"#/properties/cloudInit/properties/pool/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err186];
}
else {
vErrors.push(err186);
}
errors++;
}
}
}
else {
const err187 = {instancePath:instancePath+"/cloudInit",schemaPath:"#/properties/cloudInit/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err187];
}
else {
vErrors.push(err187);
}
errors++;
}
}
if(data.ignition !== undefined){
let data87 = data.ignition;
if(data87 && typeof data87 == "object" && !Array.isArray(data87)){
for(const key11 in data87){
if(!(((key11 === "config") || (key11 === "file")) || (key11 === "pool"))){
const err188 = {instancePath:instancePath+"/ignition",schemaPath:"#/properties/ignition/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key11}};
if(vErrors === null){
vErrors = [err188];
}
else {
vErrors.push(err188);
}
errors++;
}
}
if(data87.config !== undefined){
let data88 = data87.config;
if((typeof data88 !== "string") && (!(data88 && typeof data88 == "object" && !Array.isArray(data88)))){
const err189 = {instancePath:instancePath+"/ignition/config",schemaPath:"#/properties/ignition/properties/config/type",keyword:"type",params:{type: schema13.properties.ignition.properties.config.type}};
if(vErrors === null){
vErrors = [err189];
}
else {
vErrors.push(err189);
}
errors++;
}
const _errs252 = errors;
let valid40 = true;
const _errs253 = errors;
if(typeof data88 !== "string"){
const err190 = {};
if(vErrors === null){
vErrors = [err190];
}
else {
vErrors.push(err190);
}
errors++;
}
var _valid10 = _errs253 === errors;
errors = _errs252;
if(vErrors !== null){
if(_errs252){
vErrors.length = _errs252;
}
else {
vErrors = null;
}
}
if(_valid10){
const _errs255 = errors;
if(typeof data88 !== "string"){
const err191 = {instancePath:instancePath+"/ignition/config",schemaPath:"#/properties/ignition/properties/config/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err191];
}
else {
vErrors.push(err191);
}
errors++;
}
var _valid10 = _errs255 === errors;
valid40 = _valid10;
}
if(!valid40){
const err192 = {instancePath:instancePath+"/ignition/config",schemaPath:"#/properties/ignition/properties/config/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err192];
}
else {
vErrors.push(err192);
}
errors++;
}
const _errs258 = errors;
let valid41 = true;
const _errs259 = errors;
if(!(data88 && typeof data88 == "object" && !Array.isArray(data88))){
const err193 = {};
if(vErrors === null){
vErrors = [err193];
}
else {
vErrors.push(err193);
}
errors++;
}
var _valid11 = _errs259 === errors;
errors = _errs258;
if(vErrors !== null){
if(_errs258){
vErrors.length = _errs258;
}
else {
vErrors = null;
}
}
if(_valid11){
const _errs261 = errors;
if(!(data88 && typeof data88 == "object" && !Array.isArray(data88))){
const err194 = {instancePath:instancePath+"/ignition/config",schemaPath:"#/properties/ignition/properties/config/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err194];
}
else {
vErrors.push(err194);
}
errors++;
}
var _valid11 = _errs261 === errors;
valid41 = _valid11;
}
if(!valid41){
const err195 = {instancePath:instancePath+"/ignition/config",schemaPath:"#/properties/ignition/properties/config/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err195];
}
else {
vErrors.push(err195);
}
errors++;
}
}
if(data87.file !== undefined){
let data89 = data87.file;
if(typeof data89 === "string"){
if(data89.length < 1){
const err196 = {instancePath:instancePath+"/ignition/file",schemaPath:"#/properties/ignition/properties/file/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err196];
}
else {
vErrors.push(err196);
}
errors++;
}
}
else {
const err197 = {instancePath:instancePath+"/ignition/file",schemaPath:"#/properties/ignition/properties/file/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err197];
}
else {
vErrors.push(err197);
}
errors++;
}
}
if(data87.pool !== undefined){
let data90 = data87.pool;
if(typeof data90 === "string"){
if(data90.length < 1){
const err198 = {instancePath:instancePath+"/ignition/pool",schemaPath:"#/properties/ignition/properties/pool/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err198];
}
else {
vErrors.push(err198);
}
errors++;
}
}
else {
const err199 = {instancePath:instancePath+"/ignition/pool",schemaPath:"#/properties/ignition/properties/pool/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err199];
}
else {
vErrors.push(err199);
}
errors++;
}
}
}
else {
const err200 = {instancePath:instancePath+"/ignition",schemaPath:"#/properties/ignition/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err200];
}
else {
vErrors.push(err200);
}
errors++;
}
}
if(data.wait !== undefined){
let data91 = data.wait;
if(data91 && typeof data91 == "object" && !Array.isArray(data91)){
for(const key12 in data91){
if(!((key12 === "for") || (key12 === "timeout"))){
const err201 = {instancePath:instancePath+"/wait",schemaPath:"#/properties/wait/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key12}};
if(vErrors === null){
vErrors = [err201];
}
else {
vErrors.push(err201);
}
errors++;
}
}
if(data91.for !== undefined){
let data92 = data91.for;
if((typeof data92 !== "string") && (!(((typeof data92 == "number") && (!(data92 % 1) && !isNaN(data92))) && (isFinite(data92))))){
const err202 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/type",keyword:"type",params:{type: schema13.properties.wait.properties.for.type}};
if(vErrors === null){
vErrors = [err202];
}
else {
vErrors.push(err202);
}
errors++;
}
const _errs273 = errors;
let valid44 = true;
const _errs274 = errors;
if(typeof data92 !== "string"){
const err203 = {};
if(vErrors === null){
vErrors = [err203];
}
else {
vErrors.push(err203);
}
errors++;
}
var _valid12 = _errs274 === errors;
errors = _errs273;
if(vErrors !== null){
if(_errs273){
vErrors.length = _errs273;
}
else {
vErrors = null;
}
}
if(_valid12){
const _errs276 = errors;
if(typeof data92 !== "string"){
const err204 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err204];
}
else {
vErrors.push(err204);
}
errors++;
}
if(!((data92 === "ip") || (data92 === "agent"))){
const err205 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/0/then/enum",keyword:"enum",params:{allowedValues: schema13.properties.wait.properties.for.allOf[0].then.enum}};
if(vErrors === null){
vErrors = [err205];
}
else {
vErrors.push(err205);
}
errors++;
}
var _valid12 = _errs276 === errors;
valid44 = _valid12;
}
if(!valid44){
const err206 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err206];
}
else {
vErrors.push(err206);
}
errors++;
}
const _errs279 = errors;
let valid45 = true;
const _errs280 = errors;
if(!(((typeof data92 == "number") && (!(data92 % 1) && !isNaN(data92))) && (isFinite(data92)))){
const err207 = {};
if(vErrors === null){
vErrors = [err207];
}
else {
vErrors.push(err207);
}
errors++;
}
var _valid13 = _errs280 === errors;
errors = _errs279;
if(vErrors !== null){
if(_errs279){
vErrors.length = _errs279;
}
else {
vErrors = null;
}
}
if(_valid13){
const _errs282 = errors;
if(!(((typeof data92 == "number") && (!(data92 % 1) && !isNaN(data92))) && (isFinite(data92)))){
const err208 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/1/then/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err208];
}
else {
vErrors.push(err208);
}
errors++;
}
if((typeof data92 == "number") && (isFinite(data92))){
if(data92 > 65535 || isNaN(data92)){
const err209 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/1/then/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err209];
}
else {
vErrors.push(err209);
}
errors++;
}
if(data92 < 1 || isNaN(data92)){
const err210 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/1/then/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err210];
}
else {
vErrors.push(err210);
}
errors++;
}
}
var _valid13 = _errs282 === errors;
valid45 = _valid13;
}
if(!valid45){
const err211 = {instancePath:instancePath+"/wait/for",schemaPath:"#/properties/wait/properties/for/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err211];
}
else {
vErrors.push(err211);
}
errors++;
}
}
if(data91.timeout !== undefined){
if(typeof data91.timeout !== "string"){
const err212 = {instancePath:instancePath+"/wait/timeout",schemaPath:"#/properties/wait/properties/timeout/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err212];
}
else {
vErrors.push(err212);
}
errors++;
}
}
}
else {
const err213 = {instancePath:instancePath+"/wait",schemaPath:"#/properties/wait/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err213];
}
else {
vErrors.push(err213);
}
errors++;
}
}
if(data.dependsOn !== undefined){
let data94 = data.dependsOn;
if(Array.isArray(data94)){
const len6 = data94.length;
for(let i6=0; i6<len6; i6++){
let data95 = data94[i6];
if(typeof data95 === "string"){
if(data95.length < 1){
const err214 = {instancePath:instancePath+"/dependsOn/" + i6,schemaPath:"#/properties/dependsOn/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err214];
}
else {
vErrors.push(err214);
}
errors++;
}
}
else {
const err215 = {instancePath:instancePath+"/dependsOn/" + i6,schemaPath:"#/properties/dependsOn/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err215];
}
else {
vErrors.push(err215);
}
errors++;
}
}
}
else {
const err216 = {instancePath:instancePath+"/dependsOn",schemaPath:"#/properties/dependsOn/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err216];
}
else {
vErrors.push(err216);
}
errors++;
}
}
if(data.shutdown !== undefined){
let data96 = data.shutdown;
if(data96 && typeof data96 == "object" && !Array.isArray(data96)){
for(const key13 in data96){
if(!((key13 === "timeout") || (key13 === "force"))){
const err217 = {instancePath:instancePath+"/shutdown",schemaPath:"#/properties/shutdown/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key13}};
if(vErrors === null){
vErrors = [err217];
}
else {
vErrors.push(err217);
}
errors++;
}
}
if(data96.timeout !== undefined){
if(typeof data96.timeout !== "string"){
const err218 = {instancePath:instancePath+"/shutdown/timeout",schemaPath:"#/properties/shutdown/properties/timeout/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err218];
}
else {
vErrors.push(err218);
}
errors++;
}
}
if(data96.force !== undefined){
if(typeof data96.force !== "boolean"){
const err219 = {instancePath:instancePath+"/shutdown/force",schemaPath:"#/properties/shutdown/properties/force/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err219];
}
else {
vErrors.push(err219);
}
errors++;
}
}
}
else {
const err220 = {instancePath:instancePath+"/shutdown",schemaPath:"#/properties/shutdown/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err220];
}
else {
vErrors.push(err220);
}
errors++;
}
}
if(data.restart !== undefined){
let data99 = data.restart;
if(typeof data99 !== "string"){
const err221 = {instancePath:instancePath+"/restart",schemaPath:"#/properties/restart/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err221];
}
else {
vErrors.push(err221);
}
errors++;
}
if(!((data99 === "manual") || (data99 === "auto"))){
const err222 = {instancePath:instancePath+"/restart",schemaPath:"#/properties/restart/enum",keyword:"enum",params:{allowedValues: schema13.properties.restart.enum}};
if(vErrors === null){
vErrors = [err222];
}
else {
vErrors.push(err222);
}
errors++;
}
}
if(data.xml !== undefined){
let data100 = data.xml;
if(typeof data100 === "string"){
if(data100.length < 1){
const err223 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err223];
}
else {
vErrors.push(err223);
}
errors++;
}
}
else {
const err224 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err224];
}
else {
vErrors.push(err224);
}
errors++;
}
}
if(data.xmlFile !== undefined){
let data101 = data.xmlFile;
if(typeof data101 === "string"){
if(data101.length < 1){
const err225 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err225];
}
else {
vErrors.push(err225);
}
errors++;
}
}
else {
const err226 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err226];
}
else {
vErrors.push(err226);
}
errors++;
}
}
if(data.ignore !== undefined){
let data102 = data.ignore;
if(Array.isArray(data102)){
const len7 = data102.length;
for(let i7=0; i7<len7; i7++){
let data103 = data102[i7];
if(typeof data103 === "string"){
if(data103.length < 1){
const err227 = {instancePath:instancePath+"/ignore/" + i7,schemaPath:"#/properties/ignore/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err227];
}
else {
vErrors.push(err227);
}
errors++;
}
}
else {
const err228 = {instancePath:instancePath+"/ignore/" + i7,schemaPath:"#/properties/ignore/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err228];
}
else {
vErrors.push(err228);
}
errors++;
}
}
}
else {
const err229 = {instancePath:instancePath+"/ignore",schemaPath:"#/properties/ignore/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err229];
}
else {
vErrors.push(err229);
}
errors++;
}
}
if(data.count !== undefined){
let data104 = data.count;
if(!(((typeof data104 == "number") && (!(data104 % 1) && !isNaN(data104))) && (isFinite(data104)))){
const err230 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err230];
}
else {
vErrors.push(err230);
}
errors++;
}
if((typeof data104 == "number") && (isFinite(data104))){
if(data104 > 100000 || isNaN(data104)){
const err231 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000}};
if(vErrors === null){
vErrors = [err231];
}
else {
vErrors.push(err231);
}
errors++;
}
if(data104 < 0 || isNaN(data104)){
const err232 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err232];
}
else {
vErrors.push(err232);
}
errors++;
}
}
}
if(data.extends !== undefined){
let data105 = data.extends;
if((typeof data105 !== "string") && (!(Array.isArray(data105)))){
const err233 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/type",keyword:"type",params:{type: schema13.properties.extends.type}};
if(vErrors === null){
vErrors = [err233];
}
else {
vErrors.push(err233);
}
errors++;
}
const _errs312 = errors;
let valid52 = true;
const _errs313 = errors;
if(typeof data105 !== "string"){
const err234 = {};
if(vErrors === null){
vErrors = [err234];
}
else {
vErrors.push(err234);
}
errors++;
}
var _valid14 = _errs313 === errors;
errors = _errs312;
if(vErrors !== null){
if(_errs312){
vErrors.length = _errs312;
}
else {
vErrors = null;
}
}
if(_valid14){
const _errs315 = errors;
if(typeof data105 === "string"){
if(data105.length < 1){
const err235 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err235];
}
else {
vErrors.push(err235);
}
errors++;
}
}
else {
const err236 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err236];
}
else {
vErrors.push(err236);
}
errors++;
}
var _valid14 = _errs315 === errors;
valid52 = _valid14;
}
if(!valid52){
const err237 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err237];
}
else {
vErrors.push(err237);
}
errors++;
}
const _errs318 = errors;
let valid53 = true;
const _errs319 = errors;
if(!(Array.isArray(data105))){
const err238 = {};
if(vErrors === null){
vErrors = [err238];
}
else {
vErrors.push(err238);
}
errors++;
}
var _valid15 = _errs319 === errors;
errors = _errs318;
if(vErrors !== null){
if(_errs318){
vErrors.length = _errs318;
}
else {
vErrors = null;
}
}
if(_valid15){
const _errs321 = errors;
if(Array.isArray(data105)){
const len8 = data105.length;
for(let i8=0; i8<len8; i8++){
let data106 = data105[i8];
if(typeof data106 === "string"){
if(data106.length < 1){
const err239 = {instancePath:instancePath+"/extends/" + i8,schemaPath:"#/properties/extends/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err239];
}
else {
vErrors.push(err239);
}
errors++;
}
}
else {
const err240 = {instancePath:instancePath+"/extends/" + i8,schemaPath:"#/properties/extends/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err240];
}
else {
vErrors.push(err240);
}
errors++;
}
}
}
else {
const err241 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err241];
}
else {
vErrors.push(err241);
}
errors++;
}
var _valid15 = _errs321 === errors;
valid53 = _valid15;
}
if(!valid53){
const err242 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err242];
}
else {
vErrors.push(err242);
}
errors++;
}
}
}
else {
const err243 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err243];
}
else {
vErrors.push(err243);
}
errors++;
}
validate12.errors = vErrors;
return errors === 0;
}

export const Network = validate13;
const schema14 = {"type":"object","additionalProperties":false,"properties":{"state":{"type":"string","enum":["running","stopped","any","absent"]},"autostart":{"type":"boolean"},"uuid":{"type":"string"},"defaults":{"type":"boolean"},"mode":{"type":"string","enum":["nat","route","open","isolated","bridge"]},"bridge":{"type":"string","minLength":1},"device":{"type":"string","minLength":1},"mtu":{"type":"integer","minimum":68,"maximum":65535},"mac":{"type":"string"},"addresses":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["cidr"],"properties":{"cidr":{"type":"string"},"dhcp":{"type":["boolean","object"],"allOf":[{"if":{"type":"boolean"},"then":{"type":"boolean"}},{"if":{"type":"object"},"then":{"type":"object","additionalProperties":false,"properties":{"start":{"type":"string"},"end":{"type":"string"},"hosts":{"type":"array","items":{"type":"object","additionalProperties":false,"properties":{"mac":{"type":"string"},"id":{"type":"string","minLength":1},"ip":{"type":"string"},"name":{"type":"string","minLength":1}}}}}}}]}}}},"dns":{"type":"object","additionalProperties":false,"properties":{"enabled":{"type":"boolean"},"domain":{"type":"string","minLength":1},"localOnly":{"type":"boolean"},"forwarders":{"type":"array","items":{"type":"string"}},"hosts":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["ip","names"],"properties":{"ip":{"type":"string"},"names":{"type":"array","items":{"type":"string","minLength":1},"minItems":1}}}},"txt":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["name","value"],"properties":{"name":{"type":"string","minLength":1},"value":{"type":"string"}}}},"srv":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["service","protocol"],"properties":{"service":{"type":"string","minLength":1},"protocol":{"type":"string","minLength":1},"domain":{"type":"string","minLength":1},"target":{"type":"string","minLength":1},"port":{"type":"integer","minimum":1,"maximum":65535},"priority":{"type":"integer","minimum":0,"maximum":65535},"weight":{"type":"integer","minimum":0,"maximum":65535}}}}}},"routes":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["cidr","gateway"],"properties":{"cidr":{"type":"string"},"gateway":{"type":"string"},"metric":{"type":"integer","minimum":1,"maximum":4294967295}}}},"portGroups":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["name"],"properties":{"name":{"type":"string","minLength":1},"default":{"type":"boolean"},"vlan":{"type":"integer","minimum":0,"maximum":4095}}}},"xml":{"type":"string","minLength":1},"xmlFile":{"type":"string","minLength":1},"ignore":{"type":"array","items":{"type":"string","minLength":1}},"count":{"type":"integer","minimum":0,"maximum":100000},"extends":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1}}}]}}};

function validate13(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
for(const key0 in data){
if(!(func2.call(schema14.properties, key0))){
const err0 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.state !== undefined){
let data0 = data.state;
if(typeof data0 !== "string"){
const err1 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(!((((data0 === "running") || (data0 === "stopped")) || (data0 === "any")) || (data0 === "absent"))){
const err2 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/enum",keyword:"enum",params:{allowedValues: schema14.properties.state.enum}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.autostart !== undefined){
if(typeof data.autostart !== "boolean"){
const err3 = {instancePath:instancePath+"/autostart",schemaPath:"#/properties/autostart/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.uuid !== undefined){
if(typeof data.uuid !== "string"){
const err4 = {instancePath:instancePath+"/uuid",schemaPath:"#/properties/uuid/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data.defaults !== undefined){
if(typeof data.defaults !== "boolean"){
const err5 = {instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.mode !== undefined){
let data4 = data.mode;
if(typeof data4 !== "string"){
const err6 = {instancePath:instancePath+"/mode",schemaPath:"#/properties/mode/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
if(!(((((data4 === "nat") || (data4 === "route")) || (data4 === "open")) || (data4 === "isolated")) || (data4 === "bridge"))){
const err7 = {instancePath:instancePath+"/mode",schemaPath:"#/properties/mode/enum",keyword:"enum",params:{allowedValues: schema14.properties.mode.enum}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data.bridge !== undefined){
let data5 = data.bridge;
if(typeof data5 === "string"){
if(data5.length < 1){
const err8 = {instancePath:instancePath+"/bridge",schemaPath:"#/properties/bridge/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
else {
const err9 = {instancePath:instancePath+"/bridge",schemaPath:"#/properties/bridge/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data.device !== undefined){
let data6 = data.device;
if(typeof data6 === "string"){
if(data6.length < 1){
const err10 = {instancePath:instancePath+"/device",schemaPath:"#/properties/device/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
else {
const err11 = {instancePath:instancePath+"/device",schemaPath:"#/properties/device/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data.mtu !== undefined){
let data7 = data.mtu;
if(!(((typeof data7 == "number") && (!(data7 % 1) && !isNaN(data7))) && (isFinite(data7)))){
const err12 = {instancePath:instancePath+"/mtu",schemaPath:"#/properties/mtu/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
if((typeof data7 == "number") && (isFinite(data7))){
if(data7 > 65535 || isNaN(data7)){
const err13 = {instancePath:instancePath+"/mtu",schemaPath:"#/properties/mtu/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
if(data7 < 68 || isNaN(data7)){
const err14 = {instancePath:instancePath+"/mtu",schemaPath:"#/properties/mtu/minimum",keyword:"minimum",params:{comparison: ">=", limit: 68}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
}
if(data.mac !== undefined){
if(typeof data.mac !== "string"){
const err15 = {instancePath:instancePath+"/mac",schemaPath:"#/properties/mac/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data.addresses !== undefined){
let data9 = data.addresses;
if(Array.isArray(data9)){
const len0 = data9.length;
for(let i0=0; i0<len0; i0++){
let data10 = data9[i0];
if(data10 && typeof data10 == "object" && !Array.isArray(data10)){
if(data10.cidr === undefined){
const err16 = {instancePath:instancePath+"/addresses/" + i0,schemaPath:"#/properties/addresses/items/required",keyword:"required",params:{missingProperty: "cidr"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
for(const key1 in data10){
if(!((key1 === "cidr") || (key1 === "dhcp"))){
const err17 = {instancePath:instancePath+"/addresses/" + i0,schemaPath:"#/properties/addresses/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data10.cidr !== undefined){
if(typeof data10.cidr !== "string"){
const err18 = {instancePath:instancePath+"/addresses/" + i0+"/cidr",schemaPath:"#/properties/addresses/items/properties/cidr/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
if(data10.dhcp !== undefined){
let data12 = data10.dhcp;
if((typeof data12 !== "boolean") && (!(data12 && typeof data12 == "object" && !Array.isArray(data12)))){
const err19 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp",schemaPath:"#/properties/addresses/items/properties/dhcp/type",keyword:"type",params:{type: schema14.properties.addresses.items.properties.dhcp.type}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
const _errs30 = errors;
let valid5 = true;
const _errs31 = errors;
if(typeof data12 !== "boolean"){
const err20 = {};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
var _valid0 = _errs31 === errors;
errors = _errs30;
if(vErrors !== null){
if(_errs30){
vErrors.length = _errs30;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs33 = errors;
if(typeof data12 !== "boolean"){
const err21 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/0/then/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
var _valid0 = _errs33 === errors;
valid5 = _valid0;
}
if(!valid5){
const err22 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
const _errs36 = errors;
let valid6 = true;
const _errs37 = errors;
if(!(data12 && typeof data12 == "object" && !Array.isArray(data12))){
const err23 = {};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
var _valid1 = _errs37 === errors;
errors = _errs36;
if(vErrors !== null){
if(_errs36){
vErrors.length = _errs36;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs39 = errors;
if(data12 && typeof data12 == "object" && !Array.isArray(data12)){
for(const key2 in data12){
if(!(((key2 === "start") || (key2 === "end")) || (key2 === "hosts"))){
const err24 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key2}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
if(data12.start !== undefined){
if(typeof data12.start !== "string"){
const err25 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/start",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/start/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
if(data12.end !== undefined){
if(typeof data12.end !== "string"){
const err26 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/end",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/end/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
if(data12.hosts !== undefined){
let data15 = data12.hosts;
if(Array.isArray(data15)){
const len1 = data15.length;
for(let i1=0; i1<len1; i1++){
let data16 = data15[i1];
if(data16 && typeof data16 == "object" && !Array.isArray(data16)){
for(const key3 in data16){
if(!((((key3 === "mac") || (key3 === "id")) || (key3 === "ip")) || (key3 === "name"))){
const err27 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1,schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key3}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
if(data16.mac !== undefined){
if(typeof data16.mac !== "string"){
const err28 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1+"/mac",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/properties/mac/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
if(data16.id !== undefined){
let data18 = data16.id;
if(typeof data18 === "string"){
if(data18.length < 1){
const err29 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1+"/id",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/properties/id/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
else {
const err30 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1+"/id",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/properties/id/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
if(data16.ip !== undefined){
if(typeof data16.ip !== "string"){
const err31 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1+"/ip",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/properties/ip/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
if(data16.name !== undefined){
let data20 = data16.name;
if(typeof data20 === "string"){
if(data20.length < 1){
const err32 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1+"/name",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
else {
const err33 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1+"/name",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
}
else {
const err34 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts/" + i1,schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
}
else {
const err35 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp/hosts",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/properties/hosts/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
}
else {
const err36 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/then/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
var _valid1 = _errs39 === errors;
valid6 = _valid1;
}
if(!valid6){
const err37 = {instancePath:instancePath+"/addresses/" + i0+"/dhcp",schemaPath:"#/properties/addresses/items/properties/dhcp/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
}
else {
const err38 = {instancePath:instancePath+"/addresses/" + i0,schemaPath:"#/properties/addresses/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
}
else {
const err39 = {instancePath:instancePath+"/addresses",schemaPath:"#/properties/addresses/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
if(data.dns !== undefined){
let data21 = data.dns;
if(data21 && typeof data21 == "object" && !Array.isArray(data21)){
for(const key4 in data21){
if(!(((((((key4 === "enabled") || (key4 === "domain")) || (key4 === "localOnly")) || (key4 === "forwarders")) || (key4 === "hosts")) || (key4 === "txt")) || (key4 === "srv"))){
const err40 = {instancePath:instancePath+"/dns",schemaPath:"#/properties/dns/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key4}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
if(data21.enabled !== undefined){
if(typeof data21.enabled !== "boolean"){
const err41 = {instancePath:instancePath+"/dns/enabled",schemaPath:"#/properties/dns/properties/enabled/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
if(data21.domain !== undefined){
let data23 = data21.domain;
if(typeof data23 === "string"){
if(data23.length < 1){
const err42 = {instancePath:instancePath+"/dns/domain",schemaPath:"#/properties/dns/properties/domain/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
else {
const err43 = {instancePath:instancePath+"/dns/domain",schemaPath:"#/properties/dns/properties/domain/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
}
if(data21.localOnly !== undefined){
if(typeof data21.localOnly !== "boolean"){
const err44 = {instancePath:instancePath+"/dns/localOnly",schemaPath:"#/properties/dns/properties/localOnly/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
}
if(data21.forwarders !== undefined){
let data25 = data21.forwarders;
if(Array.isArray(data25)){
const len2 = data25.length;
for(let i2=0; i2<len2; i2++){
if(typeof data25[i2] !== "string"){
const err45 = {instancePath:instancePath+"/dns/forwarders/" + i2,schemaPath:"#/properties/dns/properties/forwarders/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
}
else {
const err46 = {instancePath:instancePath+"/dns/forwarders",schemaPath:"#/properties/dns/properties/forwarders/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
if(data21.hosts !== undefined){
let data27 = data21.hosts;
if(Array.isArray(data27)){
const len3 = data27.length;
for(let i3=0; i3<len3; i3++){
let data28 = data27[i3];
if(data28 && typeof data28 == "object" && !Array.isArray(data28)){
if(data28.ip === undefined){
const err47 = {instancePath:instancePath+"/dns/hosts/" + i3,schemaPath:"#/properties/dns/properties/hosts/items/required",keyword:"required",params:{missingProperty: "ip"}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
if(data28.names === undefined){
const err48 = {instancePath:instancePath+"/dns/hosts/" + i3,schemaPath:"#/properties/dns/properties/hosts/items/required",keyword:"required",params:{missingProperty: "names"}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
for(const key5 in data28){
if(!((key5 === "ip") || (key5 === "names"))){
const err49 = {instancePath:instancePath+"/dns/hosts/" + i3,schemaPath:"#/properties/dns/properties/hosts/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key5}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
if(data28.ip !== undefined){
if(typeof data28.ip !== "string"){
const err50 = {instancePath:instancePath+"/dns/hosts/" + i3+"/ip",schemaPath:"#/properties/dns/properties/hosts/items/properties/ip/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
}
if(data28.names !== undefined){
let data30 = data28.names;
if(Array.isArray(data30)){
if(data30.length < 1){
const err51 = {instancePath:instancePath+"/dns/hosts/" + i3+"/names",schemaPath:"#/properties/dns/properties/hosts/items/properties/names/minItems",keyword:"minItems",params:{limit: 1}};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
const len4 = data30.length;
for(let i4=0; i4<len4; i4++){
let data31 = data30[i4];
if(typeof data31 === "string"){
if(data31.length < 1){
const err52 = {instancePath:instancePath+"/dns/hosts/" + i3+"/names/" + i4,schemaPath:"#/properties/dns/properties/hosts/items/properties/names/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
}
else {
const err53 = {instancePath:instancePath+"/dns/hosts/" + i3+"/names/" + i4,schemaPath:"#/properties/dns/properties/hosts/items/properties/names/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
}
}
else {
const err54 = {instancePath:instancePath+"/dns/hosts/" + i3+"/names",schemaPath:"#/properties/dns/properties/hosts/items/properties/names/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
}
}
}
else {
const err55 = {instancePath:instancePath+"/dns/hosts/" + i3,schemaPath:"#/properties/dns/properties/hosts/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
}
}
else {
const err56 = {instancePath:instancePath+"/dns/hosts",schemaPath:"#/properties/dns/properties/hosts/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
}
if(data21.txt !== undefined){
let data32 = data21.txt;
if(Array.isArray(data32)){
const len5 = data32.length;
for(let i5=0; i5<len5; i5++){
let data33 = data32[i5];
if(data33 && typeof data33 == "object" && !Array.isArray(data33)){
if(data33.name === undefined){
const err57 = {instancePath:instancePath+"/dns/txt/" + i5,schemaPath:"#/properties/dns/properties/txt/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
if(data33.value === undefined){
const err58 = {instancePath:instancePath+"/dns/txt/" + i5,schemaPath:"#/properties/dns/properties/txt/items/required",keyword:"required",params:{missingProperty: "value"}};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
for(const key6 in data33){
if(!((key6 === "name") || (key6 === "value"))){
const err59 = {instancePath:instancePath+"/dns/txt/" + i5,schemaPath:"#/properties/dns/properties/txt/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key6}};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
}
if(data33.name !== undefined){
let data34 = data33.name;
if(typeof data34 === "string"){
if(data34.length < 1){
const err60 = {instancePath:instancePath+"/dns/txt/" + i5+"/name",schemaPath:"#/properties/dns/properties/txt/items/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
}
}
else {
const err61 = {instancePath:instancePath+"/dns/txt/" + i5+"/name",schemaPath:"#/properties/dns/properties/txt/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
}
if(data33.value !== undefined){
if(typeof data33.value !== "string"){
const err62 = {instancePath:instancePath+"/dns/txt/" + i5+"/value",schemaPath:"#/properties/dns/properties/txt/items/properties/value/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
}
else {
const err63 = {instancePath:instancePath+"/dns/txt/" + i5,schemaPath:"#/properties/dns/properties/txt/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
}
}
else {
const err64 = {instancePath:instancePath+"/dns/txt",schemaPath:"#/properties/dns/properties/txt/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
}
}
if(data21.srv !== undefined){
let data36 = data21.srv;
if(Array.isArray(data36)){
const len6 = data36.length;
for(let i6=0; i6<len6; i6++){
let data37 = data36[i6];
if(data37 && typeof data37 == "object" && !Array.isArray(data37)){
if(data37.service === undefined){
const err65 = {instancePath:instancePath+"/dns/srv/" + i6,schemaPath:"#/properties/dns/properties/srv/items/required",keyword:"required",params:{missingProperty: "service"}};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
if(data37.protocol === undefined){
const err66 = {instancePath:instancePath+"/dns/srv/" + i6,schemaPath:"#/properties/dns/properties/srv/items/required",keyword:"required",params:{missingProperty: "protocol"}};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
}
for(const key7 in data37){
if(!(((((((key7 === "service") || (key7 === "protocol")) || (key7 === "domain")) || (key7 === "target")) || (key7 === "port")) || (key7 === "priority")) || (key7 === "weight"))){
const err67 = {instancePath:instancePath+"/dns/srv/" + i6,schemaPath:"#/properties/dns/properties/srv/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key7}};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
}
if(data37.service !== undefined){
let data38 = data37.service;
if(typeof data38 === "string"){
if(data38.length < 1){
const err68 = {instancePath:instancePath+"/dns/srv/" + i6+"/service",schemaPath:"#/properties/dns/properties/srv/items/properties/service/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
else {
const err69 = {instancePath:instancePath+"/dns/srv/" + i6+"/service",schemaPath:"#/properties/dns/properties/srv/items/properties/service/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
}
if(data37.protocol !== undefined){
let data39 = data37.protocol;
if(typeof data39 === "string"){
if(data39.length < 1){
const err70 = {instancePath:instancePath+"/dns/srv/" + i6+"/protocol",schemaPath:"#/properties/dns/properties/srv/items/properties/protocol/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
}
else {
const err71 = {instancePath:instancePath+"/dns/srv/" + i6+"/protocol",schemaPath:"#/properties/dns/properties/srv/items/properties/protocol/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
}
if(data37.domain !== undefined){
let data40 = data37.domain;
if(typeof data40 === "string"){
if(data40.length < 1){
const err72 = {instancePath:instancePath+"/dns/srv/" + i6+"/domain",schemaPath:"#/properties/dns/properties/srv/items/properties/domain/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
else {
const err73 = {instancePath:instancePath+"/dns/srv/" + i6+"/domain",schemaPath:"#/properties/dns/properties/srv/items/properties/domain/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
}
if(data37.target !== undefined){
let data41 = data37.target;
if(typeof data41 === "string"){
if(data41.length < 1){
const err74 = {instancePath:instancePath+"/dns/srv/" + i6+"/target",schemaPath:"#/properties/dns/properties/srv/items/properties/target/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
}
}
else {
const err75 = {instancePath:instancePath+"/dns/srv/" + i6+"/target",schemaPath:"#/properties/dns/properties/srv/items/properties/target/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
if(data37.port !== undefined){
let data42 = data37.port;
if(!(((typeof data42 == "number") && (!(data42 % 1) && !isNaN(data42))) && (isFinite(data42)))){
const err76 = {instancePath:instancePath+"/dns/srv/" + i6+"/port",schemaPath:"#/properties/dns/properties/srv/items/properties/port/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
if((typeof data42 == "number") && (isFinite(data42))){
if(data42 > 65535 || isNaN(data42)){
const err77 = {instancePath:instancePath+"/dns/srv/" + i6+"/port",schemaPath:"#/properties/dns/properties/srv/items/properties/port/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err77];
}
else {
vErrors.push(err77);
}
errors++;
}
if(data42 < 1 || isNaN(data42)){
const err78 = {instancePath:instancePath+"/dns/srv/" + i6+"/port",schemaPath:"#/properties/dns/properties/srv/items/properties/port/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err78];
}
else {
vErrors.push(err78);
}
errors++;
}
}
}
if(data37.priority !== undefined){
let data43 = data37.priority;
if(!(((typeof data43 == "number") && (!(data43 % 1) && !isNaN(data43))) && (isFinite(data43)))){
const err79 = {instancePath:instancePath+"/dns/srv/" + i6+"/priority",schemaPath:"#/properties/dns/properties/srv/items/properties/priority/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err79];
}
else {
vErrors.push(err79);
}
errors++;
}
if((typeof data43 == "number") && (isFinite(data43))){
if(data43 > 65535 || isNaN(data43)){
const err80 = {instancePath:instancePath+"/dns/srv/" + i6+"/priority",schemaPath:"#/properties/dns/properties/srv/items/properties/priority/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err80];
}
else {
vErrors.push(err80);
}
errors++;
}
if(data43 < 0 || isNaN(data43)){
const err81 = {instancePath:instancePath+"/dns/srv/" + i6+"/priority",schemaPath:"#/properties/dns/properties/srv/items/properties/priority/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err81];
}
else {
vErrors.push(err81);
}
errors++;
}
}
}
if(data37.weight !== undefined){
let data44 = data37.weight;
if(!(((typeof data44 == "number") && (!(data44 % 1) && !isNaN(data44))) && (isFinite(data44)))){
const err82 = {instancePath:instancePath+"/dns/srv/" + i6+"/weight",schemaPath:"#/properties/dns/properties/srv/items/properties/weight/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err82];
}
else {
vErrors.push(err82);
}
errors++;
}
if((typeof data44 == "number") && (isFinite(data44))){
if(data44 > 65535 || isNaN(data44)){
const err83 = {instancePath:instancePath+"/dns/srv/" + i6+"/weight",schemaPath:"#/properties/dns/properties/srv/items/properties/weight/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err83];
}
else {
vErrors.push(err83);
}
errors++;
}
if(data44 < 0 || isNaN(data44)){
const err84 = {instancePath:instancePath+"/dns/srv/" + i6+"/weight",schemaPath:"#/properties/dns/properties/srv/items/properties/weight/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err84];
}
else {
vErrors.push(err84);
}
errors++;
}
}
}
}
else {
const err85 = {instancePath:instancePath+"/dns/srv/" + i6,schemaPath:"#/properties/dns/properties/srv/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err85];
}
else {
vErrors.push(err85);
}
errors++;
}
}
}
else {
const err86 = {instancePath:instancePath+"/dns/srv",schemaPath:"#/properties/dns/properties/srv/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err86];
}
else {
vErrors.push(err86);
}
errors++;
}
}
}
else {
const err87 = {instancePath:instancePath+"/dns",schemaPath:"#/properties/dns/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err87];
}
else {
vErrors.push(err87);
}
errors++;
}
}
if(data.routes !== undefined){
let data45 = data.routes;
if(Array.isArray(data45)){
const len7 = data45.length;
for(let i7=0; i7<len7; i7++){
let data46 = data45[i7];
if(data46 && typeof data46 == "object" && !Array.isArray(data46)){
if(data46.cidr === undefined){
const err88 = {instancePath:instancePath+"/routes/" + i7,schemaPath:"#/properties/routes/items/required",keyword:"required",params:{missingProperty: "cidr"}};
if(vErrors === null){
vErrors = [err88];
}
else {
vErrors.push(err88);
}
errors++;
}
if(data46.gateway === undefined){
const err89 = {instancePath:instancePath+"/routes/" + i7,schemaPath:"#/properties/routes/items/required",keyword:"required",params:{missingProperty: "gateway"}};
if(vErrors === null){
vErrors = [err89];
}
else {
vErrors.push(err89);
}
errors++;
}
for(const key8 in data46){
if(!(((key8 === "cidr") || (key8 === "gateway")) || (key8 === "metric"))){
const err90 = {instancePath:instancePath+"/routes/" + i7,schemaPath:"#/properties/routes/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key8}};
if(vErrors === null){
vErrors = [err90];
}
else {
vErrors.push(err90);
}
errors++;
}
}
if(data46.cidr !== undefined){
if(typeof data46.cidr !== "string"){
const err91 = {instancePath:instancePath+"/routes/" + i7+"/cidr",schemaPath:"#/properties/routes/items/properties/cidr/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err91];
}
else {
vErrors.push(err91);
}
errors++;
}
}
if(data46.gateway !== undefined){
if(typeof data46.gateway !== "string"){
const err92 = {instancePath:instancePath+"/routes/" + i7+"/gateway",schemaPath:"#/properties/routes/items/properties/gateway/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err92];
}
else {
vErrors.push(err92);
}
errors++;
}
}
if(data46.metric !== undefined){
let data49 = data46.metric;
if(!(((typeof data49 == "number") && (!(data49 % 1) && !isNaN(data49))) && (isFinite(data49)))){
const err93 = {instancePath:instancePath+"/routes/" + i7+"/metric",schemaPath:"#/properties/routes/items/properties/metric/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err93];
}
else {
vErrors.push(err93);
}
errors++;
}
if((typeof data49 == "number") && (isFinite(data49))){
if(data49 > 4294967295 || isNaN(data49)){
const err94 = {instancePath:instancePath+"/routes/" + i7+"/metric",schemaPath:"#/properties/routes/items/properties/metric/maximum",keyword:"maximum",params:{comparison: "<=", limit: 4294967295}};
if(vErrors === null){
vErrors = [err94];
}
else {
vErrors.push(err94);
}
errors++;
}
if(data49 < 1 || isNaN(data49)){
const err95 = {instancePath:instancePath+"/routes/" + i7+"/metric",schemaPath:"#/properties/routes/items/properties/metric/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err95];
}
else {
vErrors.push(err95);
}
errors++;
}
}
}
}
else {
const err96 = {instancePath:instancePath+"/routes/" + i7,schemaPath:"#/properties/routes/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err96];
}
else {
vErrors.push(err96);
}
errors++;
}
}
}
else {
const err97 = {instancePath:instancePath+"/routes",schemaPath:"#/properties/routes/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err97];
}
else {
vErrors.push(err97);
}
errors++;
}
}
if(data.portGroups !== undefined){
let data50 = data.portGroups;
if(Array.isArray(data50)){
const len8 = data50.length;
for(let i8=0; i8<len8; i8++){
let data51 = data50[i8];
if(data51 && typeof data51 == "object" && !Array.isArray(data51)){
if(data51.name === undefined){
const err98 = {instancePath:instancePath+"/portGroups/" + i8,schemaPath:"#/properties/portGroups/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err98];
}
else {
vErrors.push(err98);
}
errors++;
}
for(const key9 in data51){
if(!(((key9 === "name") || (key9 === "default")) || (key9 === "vlan"))){
const err99 = {instancePath:instancePath+"/portGroups/" + i8,schemaPath:"#/properties/portGroups/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key9}};
if(vErrors === null){
vErrors = [err99];
}
else {
vErrors.push(err99);
}
errors++;
}
}
if(data51.name !== undefined){
let data52 = data51.name;
if(typeof data52 === "string"){
if(data52.length < 1){
const err100 = {instancePath:instancePath+"/portGroups/" + i8+"/name",schemaPath:"#/properties/portGroups/items/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err100];
}
else {
vErrors.push(err100);
}
errors++;
}
}
else {
const err101 = {instancePath:instancePath+"/portGroups/" + i8+"/name",schemaPath:"#/properties/portGroups/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err101];
}
else {
vErrors.push(err101);
}
errors++;
}
}
if(data51.default !== undefined){
if(typeof data51.default !== "boolean"){
const err102 = {instancePath:instancePath+"/portGroups/" + i8+"/default",schemaPath:"#/properties/portGroups/items/properties/default/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err102];
}
else {
vErrors.push(err102);
}
errors++;
}
}
if(data51.vlan !== undefined){
let data54 = data51.vlan;
if(!(((typeof data54 == "number") && (!(data54 % 1) && !isNaN(data54))) && (isFinite(data54)))){
const err103 = {instancePath:instancePath+"/portGroups/" + i8+"/vlan",schemaPath:"#/properties/portGroups/items/properties/vlan/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err103];
}
else {
vErrors.push(err103);
}
errors++;
}
if((typeof data54 == "number") && (isFinite(data54))){
if(data54 > 4095 || isNaN(data54)){
const err104 = {instancePath:instancePath+"/portGroups/" + i8+"/vlan",schemaPath:"#/properties/portGroups/items/properties/vlan/maximum",keyword:"maximum",params:{comparison: "<=", limit: 4095}};
if(vErrors === null){
vErrors = [err104];
}
else {
vErrors.push(err104);
}
errors++;
}
if(data54 < 0 || isNaN(data54)){
const err105 = {instancePath:instancePath+"/portGroups/" + i8+"/vlan",schemaPath:"#/properties/portGroups/items/properties/vlan/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err105];
}
else {
vErrors.push(err105);
}
errors++;
}
}
}
}
else {
const err106 = {instancePath:instancePath+"/portGroups/" + i8,schemaPath:"#/properties/portGroups/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err106];
}
else {
vErrors.push(err106);
}
errors++;
}
}
}
else {
const err107 = {instancePath:instancePath+"/portGroups",schemaPath:"#/properties/portGroups/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err107];
}
else {
vErrors.push(err107);
}
errors++;
}
}
if(data.xml !== undefined){
let data55 = data.xml;
if(typeof data55 === "string"){
if(data55.length < 1){
const err108 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err108];
}
else {
vErrors.push(err108);
}
errors++;
}
}
else {
const err109 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err109];
}
else {
vErrors.push(err109);
}
errors++;
}
}
if(data.xmlFile !== undefined){
let data56 = data.xmlFile;
if(typeof data56 === "string"){
if(data56.length < 1){
const err110 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err110];
}
else {
vErrors.push(err110);
}
errors++;
}
}
else {
const err111 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err111];
}
else {
vErrors.push(err111);
}
errors++;
}
}
if(data.ignore !== undefined){
let data57 = data.ignore;
if(Array.isArray(data57)){
const len9 = data57.length;
for(let i9=0; i9<len9; i9++){
let data58 = data57[i9];
if(typeof data58 === "string"){
if(data58.length < 1){
const err112 = {instancePath:instancePath+"/ignore/" + i9,schemaPath:"#/properties/ignore/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err112];
}
else {
vErrors.push(err112);
}
errors++;
}
}
else {
const err113 = {instancePath:instancePath+"/ignore/" + i9,schemaPath:"#/properties/ignore/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err113];
}
else {
vErrors.push(err113);
}
errors++;
}
}
}
else {
const err114 = {instancePath:instancePath+"/ignore",schemaPath:"#/properties/ignore/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err114];
}
else {
vErrors.push(err114);
}
errors++;
}
}
if(data.count !== undefined){
let data59 = data.count;
if(!(((typeof data59 == "number") && (!(data59 % 1) && !isNaN(data59))) && (isFinite(data59)))){
const err115 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err115];
}
else {
vErrors.push(err115);
}
errors++;
}
if((typeof data59 == "number") && (isFinite(data59))){
if(data59 > 100000 || isNaN(data59)){
const err116 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000}};
if(vErrors === null){
vErrors = [err116];
}
else {
vErrors.push(err116);
}
errors++;
}
if(data59 < 0 || isNaN(data59)){
const err117 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err117];
}
else {
vErrors.push(err117);
}
errors++;
}
}
}
if(data.extends !== undefined){
let data60 = data.extends;
if((typeof data60 !== "string") && (!(Array.isArray(data60)))){
const err118 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/type",keyword:"type",params:{type: schema14.properties.extends.type}};
if(vErrors === null){
vErrors = [err118];
}
else {
vErrors.push(err118);
}
errors++;
}
const _errs146 = errors;
let valid34 = true;
const _errs147 = errors;
if(typeof data60 !== "string"){
const err119 = {};
if(vErrors === null){
vErrors = [err119];
}
else {
vErrors.push(err119);
}
errors++;
}
var _valid2 = _errs147 === errors;
errors = _errs146;
if(vErrors !== null){
if(_errs146){
vErrors.length = _errs146;
}
else {
vErrors = null;
}
}
if(_valid2){
const _errs149 = errors;
if(typeof data60 === "string"){
if(data60.length < 1){
const err120 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err120];
}
else {
vErrors.push(err120);
}
errors++;
}
}
else {
const err121 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err121];
}
else {
vErrors.push(err121);
}
errors++;
}
var _valid2 = _errs149 === errors;
valid34 = _valid2;
}
if(!valid34){
const err122 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err122];
}
else {
vErrors.push(err122);
}
errors++;
}
const _errs152 = errors;
let valid35 = true;
const _errs153 = errors;
if(!(Array.isArray(data60))){
const err123 = {};
if(vErrors === null){
vErrors = [err123];
}
else {
vErrors.push(err123);
}
errors++;
}
var _valid3 = _errs153 === errors;
errors = _errs152;
if(vErrors !== null){
if(_errs152){
vErrors.length = _errs152;
}
else {
vErrors = null;
}
}
if(_valid3){
const _errs155 = errors;
if(Array.isArray(data60)){
const len10 = data60.length;
for(let i10=0; i10<len10; i10++){
let data61 = data60[i10];
if(typeof data61 === "string"){
if(data61.length < 1){
const err124 = {instancePath:instancePath+"/extends/" + i10,schemaPath:"#/properties/extends/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err124];
}
else {
vErrors.push(err124);
}
errors++;
}
}
else {
const err125 = {instancePath:instancePath+"/extends/" + i10,schemaPath:"#/properties/extends/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err125];
}
else {
vErrors.push(err125);
}
errors++;
}
}
}
else {
const err126 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err126];
}
else {
vErrors.push(err126);
}
errors++;
}
var _valid3 = _errs155 === errors;
valid35 = _valid3;
}
if(!valid35){
const err127 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err127];
}
else {
vErrors.push(err127);
}
errors++;
}
}
}
else {
const err128 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err128];
}
else {
vErrors.push(err128);
}
errors++;
}
validate13.errors = vErrors;
return errors === 0;
}

export const Pool = validate14;
const schema15 = {"type":"object","additionalProperties":false,"properties":{"state":{"type":"string","enum":["running","stopped","any","absent"]},"autostart":{"type":"boolean"},"uuid":{"type":"string"},"defaults":{"type":"boolean"},"type":{"type":"string","enum":["dir","fs","netfs","logical","disk","iscsi","iscsi-direct","scsi","mpath","rbd","sheepdog","gluster","zfs","vstorage"]},"path":{"type":"string","minLength":1},"permissions":{"type":"object","additionalProperties":false,"properties":{"mode":{"type":"string"},"owner":{"type":"integer","minimum":-1,"maximum":4294967295},"group":{"type":"integer","minimum":-1,"maximum":4294967295},"label":{"type":"string","minLength":1}}},"source":{"type":"object","additionalProperties":false,"properties":{"hosts":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["name"],"properties":{"name":{"type":"string","minLength":1},"port":{"type":"integer","minimum":1,"maximum":65535}}}},"dir":{"type":"string","minLength":1},"devices":{"type":"array","items":{"type":"string","minLength":1}},"name":{"type":"string","minLength":1},"format":{"type":"string","minLength":1},"adapter":{"type":"string","minLength":1},"initiator":{"type":"string","minLength":1},"auth":{"type":"object","additionalProperties":false,"required":["type","username","secret"],"properties":{"type":{"type":"string","enum":["chap","ceph"]},"username":{"type":"string","minLength":1},"secret":{"type":"string","minLength":1}}}}},"xml":{"type":"string","minLength":1},"xmlFile":{"type":"string","minLength":1},"ignore":{"type":"array","items":{"type":"string","minLength":1}},"count":{"type":"integer","minimum":0,"maximum":100000},"extends":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1}}}]}}};

function validate14(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
for(const key0 in data){
if(!(func2.call(schema15.properties, key0))){
const err0 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.state !== undefined){
let data0 = data.state;
if(typeof data0 !== "string"){
const err1 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(!((((data0 === "running") || (data0 === "stopped")) || (data0 === "any")) || (data0 === "absent"))){
const err2 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/enum",keyword:"enum",params:{allowedValues: schema15.properties.state.enum}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.autostart !== undefined){
if(typeof data.autostart !== "boolean"){
const err3 = {instancePath:instancePath+"/autostart",schemaPath:"#/properties/autostart/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.uuid !== undefined){
if(typeof data.uuid !== "string"){
const err4 = {instancePath:instancePath+"/uuid",schemaPath:"#/properties/uuid/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data.defaults !== undefined){
if(typeof data.defaults !== "boolean"){
const err5 = {instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.type !== undefined){
let data4 = data.type;
if(typeof data4 !== "string"){
const err6 = {instancePath:instancePath+"/type",schemaPath:"#/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
if(!((((((((((((((data4 === "dir") || (data4 === "fs")) || (data4 === "netfs")) || (data4 === "logical")) || (data4 === "disk")) || (data4 === "iscsi")) || (data4 === "iscsi-direct")) || (data4 === "scsi")) || (data4 === "mpath")) || (data4 === "rbd")) || (data4 === "sheepdog")) || (data4 === "gluster")) || (data4 === "zfs")) || (data4 === "vstorage"))){
const err7 = {instancePath:instancePath+"/type",schemaPath:"#/properties/type/enum",keyword:"enum",params:{allowedValues: schema15.properties.type.enum}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data.path !== undefined){
let data5 = data.path;
if(typeof data5 === "string"){
if(data5.length < 1){
const err8 = {instancePath:instancePath+"/path",schemaPath:"#/properties/path/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
else {
const err9 = {instancePath:instancePath+"/path",schemaPath:"#/properties/path/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data.permissions !== undefined){
let data6 = data.permissions;
if(data6 && typeof data6 == "object" && !Array.isArray(data6)){
for(const key1 in data6){
if(!((((key1 === "mode") || (key1 === "owner")) || (key1 === "group")) || (key1 === "label"))){
const err10 = {instancePath:instancePath+"/permissions",schemaPath:"#/properties/permissions/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data6.mode !== undefined){
if(typeof data6.mode !== "string"){
const err11 = {instancePath:instancePath+"/permissions/mode",schemaPath:"#/properties/permissions/properties/mode/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data6.owner !== undefined){
let data8 = data6.owner;
if(!(((typeof data8 == "number") && (!(data8 % 1) && !isNaN(data8))) && (isFinite(data8)))){
const err12 = {instancePath:instancePath+"/permissions/owner",schemaPath:"#/properties/permissions/properties/owner/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
if((typeof data8 == "number") && (isFinite(data8))){
if(data8 > 4294967295 || isNaN(data8)){
const err13 = {instancePath:instancePath+"/permissions/owner",schemaPath:"#/properties/permissions/properties/owner/maximum",keyword:"maximum",params:{comparison: "<=", limit: 4294967295}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
if(data8 < -1 || isNaN(data8)){
const err14 = {instancePath:instancePath+"/permissions/owner",schemaPath:"#/properties/permissions/properties/owner/minimum",keyword:"minimum",params:{comparison: ">=", limit: -1}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
}
if(data6.group !== undefined){
let data9 = data6.group;
if(!(((typeof data9 == "number") && (!(data9 % 1) && !isNaN(data9))) && (isFinite(data9)))){
const err15 = {instancePath:instancePath+"/permissions/group",schemaPath:"#/properties/permissions/properties/group/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
if((typeof data9 == "number") && (isFinite(data9))){
if(data9 > 4294967295 || isNaN(data9)){
const err16 = {instancePath:instancePath+"/permissions/group",schemaPath:"#/properties/permissions/properties/group/maximum",keyword:"maximum",params:{comparison: "<=", limit: 4294967295}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
if(data9 < -1 || isNaN(data9)){
const err17 = {instancePath:instancePath+"/permissions/group",schemaPath:"#/properties/permissions/properties/group/minimum",keyword:"minimum",params:{comparison: ">=", limit: -1}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
}
if(data6.label !== undefined){
let data10 = data6.label;
if(typeof data10 === "string"){
if(data10.length < 1){
const err18 = {instancePath:instancePath+"/permissions/label",schemaPath:"#/properties/permissions/properties/label/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
else {
const err19 = {instancePath:instancePath+"/permissions/label",schemaPath:"#/properties/permissions/properties/label/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
}
else {
const err20 = {instancePath:instancePath+"/permissions",schemaPath:"#/properties/permissions/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
if(data.source !== undefined){
let data11 = data.source;
if(data11 && typeof data11 == "object" && !Array.isArray(data11)){
for(const key2 in data11){
if(!((((((((key2 === "hosts") || (key2 === "dir")) || (key2 === "devices")) || (key2 === "name")) || (key2 === "format")) || (key2 === "adapter")) || (key2 === "initiator")) || (key2 === "auth"))){
const err21 = {instancePath:instancePath+"/source",schemaPath:"#/properties/source/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key2}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
if(data11.hosts !== undefined){
let data12 = data11.hosts;
if(Array.isArray(data12)){
const len0 = data12.length;
for(let i0=0; i0<len0; i0++){
let data13 = data12[i0];
if(data13 && typeof data13 == "object" && !Array.isArray(data13)){
if(data13.name === undefined){
const err22 = {instancePath:instancePath+"/source/hosts/" + i0,schemaPath:"#/properties/source/properties/hosts/items/required",keyword:"required",params:{missingProperty: "name"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
for(const key3 in data13){
if(!((key3 === "name") || (key3 === "port"))){
const err23 = {instancePath:instancePath+"/source/hosts/" + i0,schemaPath:"#/properties/source/properties/hosts/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key3}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
if(data13.name !== undefined){
let data14 = data13.name;
if(typeof data14 === "string"){
if(data14.length < 1){
const err24 = {instancePath:instancePath+"/source/hosts/" + i0+"/name",schemaPath:"#/properties/source/properties/hosts/items/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
else {
const err25 = {instancePath:instancePath+"/source/hosts/" + i0+"/name",schemaPath:"#/properties/source/properties/hosts/items/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
if(data13.port !== undefined){
let data15 = data13.port;
if(!(((typeof data15 == "number") && (!(data15 % 1) && !isNaN(data15))) && (isFinite(data15)))){
const err26 = {instancePath:instancePath+"/source/hosts/" + i0+"/port",schemaPath:"#/properties/source/properties/hosts/items/properties/port/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
if((typeof data15 == "number") && (isFinite(data15))){
if(data15 > 65535 || isNaN(data15)){
const err27 = {instancePath:instancePath+"/source/hosts/" + i0+"/port",schemaPath:"#/properties/source/properties/hosts/items/properties/port/maximum",keyword:"maximum",params:{comparison: "<=", limit: 65535}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
if(data15 < 1 || isNaN(data15)){
const err28 = {instancePath:instancePath+"/source/hosts/" + i0+"/port",schemaPath:"#/properties/source/properties/hosts/items/properties/port/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
}
}
else {
const err29 = {instancePath:instancePath+"/source/hosts/" + i0,schemaPath:"#/properties/source/properties/hosts/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
}
else {
const err30 = {instancePath:instancePath+"/source/hosts",schemaPath:"#/properties/source/properties/hosts/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
if(data11.dir !== undefined){
let data16 = data11.dir;
if(typeof data16 === "string"){
if(data16.length < 1){
const err31 = {instancePath:instancePath+"/source/dir",schemaPath:"#/properties/source/properties/dir/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
else {
const err32 = {instancePath:instancePath+"/source/dir",schemaPath:"#/properties/source/properties/dir/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
if(data11.devices !== undefined){
let data17 = data11.devices;
if(Array.isArray(data17)){
const len1 = data17.length;
for(let i1=0; i1<len1; i1++){
let data18 = data17[i1];
if(typeof data18 === "string"){
if(data18.length < 1){
const err33 = {instancePath:instancePath+"/source/devices/" + i1,schemaPath:"#/properties/source/properties/devices/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
else {
const err34 = {instancePath:instancePath+"/source/devices/" + i1,schemaPath:"#/properties/source/properties/devices/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
}
else {
const err35 = {instancePath:instancePath+"/source/devices",schemaPath:"#/properties/source/properties/devices/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data11.name !== undefined){
let data19 = data11.name;
if(typeof data19 === "string"){
if(data19.length < 1){
const err36 = {instancePath:instancePath+"/source/name",schemaPath:"#/properties/source/properties/name/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
else {
const err37 = {instancePath:instancePath+"/source/name",schemaPath:"#/properties/source/properties/name/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
if(data11.format !== undefined){
let data20 = data11.format;
if(typeof data20 === "string"){
if(data20.length < 1){
const err38 = {instancePath:instancePath+"/source/format",schemaPath:"#/properties/source/properties/format/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
else {
const err39 = {instancePath:instancePath+"/source/format",schemaPath:"#/properties/source/properties/format/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
if(data11.adapter !== undefined){
let data21 = data11.adapter;
if(typeof data21 === "string"){
if(data21.length < 1){
const err40 = {instancePath:instancePath+"/source/adapter",schemaPath:"#/properties/source/properties/adapter/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
else {
const err41 = {instancePath:instancePath+"/source/adapter",schemaPath:"#/properties/source/properties/adapter/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
if(data11.initiator !== undefined){
let data22 = data11.initiator;
if(typeof data22 === "string"){
if(data22.length < 1){
const err42 = {instancePath:instancePath+"/source/initiator",schemaPath:"#/properties/source/properties/initiator/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
else {
const err43 = {instancePath:instancePath+"/source/initiator",schemaPath:"#/properties/source/properties/initiator/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
}
if(data11.auth !== undefined){
let data23 = data11.auth;
if(data23 && typeof data23 == "object" && !Array.isArray(data23)){
if(data23.type === undefined){
const err44 = {instancePath:instancePath+"/source/auth",schemaPath:"#/properties/source/properties/auth/required",keyword:"required",params:{missingProperty: "type"}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
if(data23.username === undefined){
const err45 = {instancePath:instancePath+"/source/auth",schemaPath:"#/properties/source/properties/auth/required",keyword:"required",params:{missingProperty: "username"}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
if(data23.secret === undefined){
const err46 = {instancePath:instancePath+"/source/auth",schemaPath:"#/properties/source/properties/auth/required",keyword:"required",params:{missingProperty: "secret"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
for(const key4 in data23){
if(!(((key4 === "type") || (key4 === "username")) || (key4 === "secret"))){
const err47 = {instancePath:instancePath+"/source/auth",schemaPath:"#/properties/source/properties/auth/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key4}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
}
if(data23.type !== undefined){
let data24 = data23.type;
if(typeof data24 !== "string"){
const err48 = {instancePath:instancePath+"/source/auth/type",schemaPath:"#/properties/source/properties/auth/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
if(!((data24 === "chap") || (data24 === "ceph"))){
const err49 = {instancePath:instancePath+"/source/auth/type",schemaPath:"#/properties/source/properties/auth/properties/type/enum",keyword:"enum",params:{allowedValues: schema15.properties.source.properties.auth.properties.type.enum}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
if(data23.username !== undefined){
let data25 = data23.username;
if(typeof data25 === "string"){
if(data25.length < 1){
const err50 = {instancePath:instancePath+"/source/auth/username",schemaPath:"#/properties/source/properties/auth/properties/username/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
}
else {
const err51 = {instancePath:instancePath+"/source/auth/username",schemaPath:"#/properties/source/properties/auth/properties/username/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
if(data23.secret !== undefined){
let data26 = data23.secret;
if(typeof data26 === "string"){
if(data26.length < 1){
const err52 = {instancePath:instancePath+"/source/auth/secret",schemaPath:"#/properties/source/properties/auth/properties/secret/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
}
else {
const err53 = {instancePath:instancePath+"/source/auth/secret",schemaPath:"#/properties/source/properties/auth/properties/secret/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
}
}
else {
const err54 = {instancePath:instancePath+"/source/auth",schemaPath:"#/properties/source/properties/auth/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
}
}
}
else {
const err55 = {instancePath:instancePath+"/source",schemaPath:"#/properties/source/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
}
if(data.xml !== undefined){
let data27 = data.xml;
if(typeof data27 === "string"){
if(data27.length < 1){
const err56 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
}
else {
const err57 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
}
if(data.xmlFile !== undefined){
let data28 = data.xmlFile;
if(typeof data28 === "string"){
if(data28.length < 1){
const err58 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
}
else {
const err59 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
}
if(data.ignore !== undefined){
let data29 = data.ignore;
if(Array.isArray(data29)){
const len2 = data29.length;
for(let i2=0; i2<len2; i2++){
let data30 = data29[i2];
if(typeof data30 === "string"){
if(data30.length < 1){
const err60 = {instancePath:instancePath+"/ignore/" + i2,schemaPath:"#/properties/ignore/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
}
}
else {
const err61 = {instancePath:instancePath+"/ignore/" + i2,schemaPath:"#/properties/ignore/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
}
}
else {
const err62 = {instancePath:instancePath+"/ignore",schemaPath:"#/properties/ignore/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
if(data.count !== undefined){
let data31 = data.count;
if(!(((typeof data31 == "number") && (!(data31 % 1) && !isNaN(data31))) && (isFinite(data31)))){
const err63 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
if((typeof data31 == "number") && (isFinite(data31))){
if(data31 > 100000 || isNaN(data31)){
const err64 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000}};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
}
if(data31 < 0 || isNaN(data31)){
const err65 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
}
}
if(data.extends !== undefined){
let data32 = data.extends;
if((typeof data32 !== "string") && (!(Array.isArray(data32)))){
const err66 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/type",keyword:"type",params:{type: schema15.properties.extends.type}};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
}
const _errs73 = errors;
let valid12 = true;
const _errs74 = errors;
if(typeof data32 !== "string"){
const err67 = {};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
var _valid0 = _errs74 === errors;
errors = _errs73;
if(vErrors !== null){
if(_errs73){
vErrors.length = _errs73;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs76 = errors;
if(typeof data32 === "string"){
if(data32.length < 1){
const err68 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
else {
const err69 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
var _valid0 = _errs76 === errors;
valid12 = _valid0;
}
if(!valid12){
const err70 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
const _errs79 = errors;
let valid13 = true;
const _errs80 = errors;
if(!(Array.isArray(data32))){
const err71 = {};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
var _valid1 = _errs80 === errors;
errors = _errs79;
if(vErrors !== null){
if(_errs79){
vErrors.length = _errs79;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs82 = errors;
if(Array.isArray(data32)){
const len3 = data32.length;
for(let i3=0; i3<len3; i3++){
let data33 = data32[i3];
if(typeof data33 === "string"){
if(data33.length < 1){
const err72 = {instancePath:instancePath+"/extends/" + i3,schemaPath:"#/properties/extends/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
else {
const err73 = {instancePath:instancePath+"/extends/" + i3,schemaPath:"#/properties/extends/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
}
}
else {
const err74 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
}
var _valid1 = _errs82 === errors;
valid13 = _valid1;
}
if(!valid13){
const err75 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
}
else {
const err76 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
validate14.errors = vErrors;
return errors === 0;
}

export const Volume = validate15;
const schema16 = {"type":"object","additionalProperties":false,"required":["pool"],"properties":{"state":{"type":"string","enum":["present","absent"]},"pool":{"type":"string","minLength":1},"size":{"type":"string"},"format":{"type":"string","enum":["raw","qcow2","qcow","qed","vmdk","vdi","vpc","iso","bochs","cloop","cow","dmg","fat","ploop","luks","dir"]},"from":{"type":"string","minLength":1},"clone":{"type":"boolean"},"permissions":{"type":"object","additionalProperties":false,"properties":{"mode":{"type":"string"},"owner":{"type":"integer","minimum":-1,"maximum":4294967295},"group":{"type":"integer","minimum":-1,"maximum":4294967295},"label":{"type":"string","minLength":1}}},"source":{"type":"object","additionalProperties":false,"properties":{"file":{"type":"string","minLength":1},"url":{"type":"string"},"sha256":{"type":"string"},"sha512":{"type":"string"}}},"secret":{"type":"string","minLength":1},"xml":{"type":"string","minLength":1},"xmlFile":{"type":"string","minLength":1},"ignore":{"type":"array","items":{"type":"string","minLength":1}},"count":{"type":"integer","minimum":0,"maximum":100000},"extends":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1}}}]}}};

function validate15(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.pool === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "pool"}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
for(const key0 in data){
if(!(func2.call(schema16.properties, key0))){
const err1 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
if(data.state !== undefined){
let data0 = data.state;
if(typeof data0 !== "string"){
const err2 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
if(!((data0 === "present") || (data0 === "absent"))){
const err3 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/enum",keyword:"enum",params:{allowedValues: schema16.properties.state.enum}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.pool !== undefined){
let data1 = data.pool;
if(typeof data1 === "string"){
if(data1.length < 1){
const err4 = {instancePath:instancePath+"/pool",schemaPath:"#/properties/pool/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
else {
const err5 = {instancePath:instancePath+"/pool",schemaPath:"#/properties/pool/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.size !== undefined){
if(typeof data.size !== "string"){
const err6 = {instancePath:instancePath+"/size",schemaPath:"#/properties/size/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data.format !== undefined){
let data3 = data.format;
if(typeof data3 !== "string"){
const err7 = {instancePath:instancePath+"/format",schemaPath:"#/properties/format/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
if(!((((((((((((((((data3 === "raw") || (data3 === "qcow2")) || (data3 === "qcow")) || (data3 === "qed")) || (data3 === "vmdk")) || (data3 === "vdi")) || (data3 === "vpc")) || (data3 === "iso")) || (data3 === "bochs")) || (data3 === "cloop")) || (data3 === "cow")) || (data3 === "dmg")) || (data3 === "fat")) || (data3 === "ploop")) || (data3 === "luks")) || (data3 === "dir"))){
const err8 = {instancePath:instancePath+"/format",schemaPath:"#/properties/format/enum",keyword:"enum",params:{allowedValues: schema16.properties.format.enum}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
if(data.from !== undefined){
let data4 = data.from;
if(typeof data4 === "string"){
if(data4.length < 1){
const err9 = {instancePath:instancePath+"/from",schemaPath:"#/properties/from/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
else {
const err10 = {instancePath:instancePath+"/from",schemaPath:"#/properties/from/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
if(data.clone !== undefined){
if(typeof data.clone !== "boolean"){
const err11 = {instancePath:instancePath+"/clone",schemaPath:"#/properties/clone/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data.permissions !== undefined){
let data6 = data.permissions;
if(data6 && typeof data6 == "object" && !Array.isArray(data6)){
for(const key1 in data6){
if(!((((key1 === "mode") || (key1 === "owner")) || (key1 === "group")) || (key1 === "label"))){
const err12 = {instancePath:instancePath+"/permissions",schemaPath:"#/properties/permissions/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data6.mode !== undefined){
if(typeof data6.mode !== "string"){
const err13 = {instancePath:instancePath+"/permissions/mode",schemaPath:"#/properties/permissions/properties/mode/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data6.owner !== undefined){
let data8 = data6.owner;
if(!(((typeof data8 == "number") && (!(data8 % 1) && !isNaN(data8))) && (isFinite(data8)))){
const err14 = {instancePath:instancePath+"/permissions/owner",schemaPath:"#/properties/permissions/properties/owner/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
if((typeof data8 == "number") && (isFinite(data8))){
if(data8 > 4294967295 || isNaN(data8)){
const err15 = {instancePath:instancePath+"/permissions/owner",schemaPath:"#/properties/permissions/properties/owner/maximum",keyword:"maximum",params:{comparison: "<=", limit: 4294967295}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
if(data8 < -1 || isNaN(data8)){
const err16 = {instancePath:instancePath+"/permissions/owner",schemaPath:"#/properties/permissions/properties/owner/minimum",keyword:"minimum",params:{comparison: ">=", limit: -1}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
}
if(data6.group !== undefined){
let data9 = data6.group;
if(!(((typeof data9 == "number") && (!(data9 % 1) && !isNaN(data9))) && (isFinite(data9)))){
const err17 = {instancePath:instancePath+"/permissions/group",schemaPath:"#/properties/permissions/properties/group/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
if((typeof data9 == "number") && (isFinite(data9))){
if(data9 > 4294967295 || isNaN(data9)){
const err18 = {instancePath:instancePath+"/permissions/group",schemaPath:"#/properties/permissions/properties/group/maximum",keyword:"maximum",params:{comparison: "<=", limit: 4294967295}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
if(data9 < -1 || isNaN(data9)){
const err19 = {instancePath:instancePath+"/permissions/group",schemaPath:"#/properties/permissions/properties/group/minimum",keyword:"minimum",params:{comparison: ">=", limit: -1}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
}
if(data6.label !== undefined){
let data10 = data6.label;
if(typeof data10 === "string"){
if(data10.length < 1){
const err20 = {instancePath:instancePath+"/permissions/label",schemaPath:"#/properties/permissions/properties/label/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
else {
const err21 = {instancePath:instancePath+"/permissions/label",schemaPath:"#/properties/permissions/properties/label/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
}
else {
const err22 = {instancePath:instancePath+"/permissions",schemaPath:"#/properties/permissions/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
if(data.source !== undefined){
let data11 = data.source;
if(data11 && typeof data11 == "object" && !Array.isArray(data11)){
for(const key2 in data11){
if(!((((key2 === "file") || (key2 === "url")) || (key2 === "sha256")) || (key2 === "sha512"))){
const err23 = {instancePath:instancePath+"/source",schemaPath:"#/properties/source/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key2}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
if(data11.file !== undefined){
let data12 = data11.file;
if(typeof data12 === "string"){
if(data12.length < 1){
const err24 = {instancePath:instancePath+"/source/file",schemaPath:"#/properties/source/properties/file/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
else {
const err25 = {instancePath:instancePath+"/source/file",schemaPath:"#/properties/source/properties/file/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
if(data11.url !== undefined){
if(typeof data11.url !== "string"){
const err26 = {instancePath:instancePath+"/source/url",schemaPath:"#/properties/source/properties/url/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
if(data11.sha256 !== undefined){
if(typeof data11.sha256 !== "string"){
const err27 = {instancePath:instancePath+"/source/sha256",schemaPath:"#/properties/source/properties/sha256/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
if(data11.sha512 !== undefined){
if(typeof data11.sha512 !== "string"){
const err28 = {instancePath:instancePath+"/source/sha512",schemaPath:"#/properties/source/properties/sha512/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
}
else {
const err29 = {instancePath:instancePath+"/source",schemaPath:"#/properties/source/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
if(data.secret !== undefined){
let data16 = data.secret;
if(typeof data16 === "string"){
if(data16.length < 1){
const err30 = {instancePath:instancePath+"/secret",schemaPath:"#/properties/secret/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
else {
const err31 = {instancePath:instancePath+"/secret",schemaPath:"#/properties/secret/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
if(data.xml !== undefined){
let data17 = data.xml;
if(typeof data17 === "string"){
if(data17.length < 1){
const err32 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
else {
const err33 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
if(data.xmlFile !== undefined){
let data18 = data.xmlFile;
if(typeof data18 === "string"){
if(data18.length < 1){
const err34 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
else {
const err35 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data.ignore !== undefined){
let data19 = data.ignore;
if(Array.isArray(data19)){
const len0 = data19.length;
for(let i0=0; i0<len0; i0++){
let data20 = data19[i0];
if(typeof data20 === "string"){
if(data20.length < 1){
const err36 = {instancePath:instancePath+"/ignore/" + i0,schemaPath:"#/properties/ignore/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
else {
const err37 = {instancePath:instancePath+"/ignore/" + i0,schemaPath:"#/properties/ignore/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
}
else {
const err38 = {instancePath:instancePath+"/ignore",schemaPath:"#/properties/ignore/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
if(data.count !== undefined){
let data21 = data.count;
if(!(((typeof data21 == "number") && (!(data21 % 1) && !isNaN(data21))) && (isFinite(data21)))){
const err39 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
if((typeof data21 == "number") && (isFinite(data21))){
if(data21 > 100000 || isNaN(data21)){
const err40 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
if(data21 < 0 || isNaN(data21)){
const err41 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
}
if(data.extends !== undefined){
let data22 = data.extends;
if((typeof data22 !== "string") && (!(Array.isArray(data22)))){
const err42 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/type",keyword:"type",params:{type: schema16.properties.extends.type}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
const _errs51 = errors;
let valid6 = true;
const _errs52 = errors;
if(typeof data22 !== "string"){
const err43 = {};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
var _valid0 = _errs52 === errors;
errors = _errs51;
if(vErrors !== null){
if(_errs51){
vErrors.length = _errs51;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs54 = errors;
if(typeof data22 === "string"){
if(data22.length < 1){
const err44 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
}
else {
const err45 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
var _valid0 = _errs54 === errors;
valid6 = _valid0;
}
if(!valid6){
const err46 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
const _errs57 = errors;
let valid7 = true;
const _errs58 = errors;
if(!(Array.isArray(data22))){
const err47 = {};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
var _valid1 = _errs58 === errors;
errors = _errs57;
if(vErrors !== null){
if(_errs57){
vErrors.length = _errs57;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs60 = errors;
if(Array.isArray(data22)){
const len1 = data22.length;
for(let i1=0; i1<len1; i1++){
let data23 = data22[i1];
if(typeof data23 === "string"){
if(data23.length < 1){
const err48 = {instancePath:instancePath+"/extends/" + i1,schemaPath:"#/properties/extends/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
}
else {
const err49 = {instancePath:instancePath+"/extends/" + i1,schemaPath:"#/properties/extends/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
}
else {
const err50 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
var _valid1 = _errs60 === errors;
valid7 = _valid1;
}
if(!valid7){
const err51 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
}
else {
const err52 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
validate15.errors = vErrors;
return errors === 0;
}

export const Secret = validate16;
const schema17 = {"type":"object","additionalProperties":false,"properties":{"state":{"type":"string","enum":["present","absent"]},"uuid":{"type":"string"},"description":{"type":"string"},"usage":{"type":"object","additionalProperties":false,"required":["type","id"],"properties":{"type":{"type":"string","enum":["volume","ceph","iscsi","tls","vtpm"]},"id":{"type":"string","minLength":1}}},"private":{"type":"boolean"},"value":{"type":"object","additionalProperties":false,"properties":{"file":{"type":"string","minLength":1},"env":{"type":"string","minLength":1}}},"xml":{"type":"string","minLength":1},"xmlFile":{"type":"string","minLength":1},"ignore":{"type":"array","items":{"type":"string","minLength":1}},"count":{"type":"integer","minimum":0,"maximum":100000},"extends":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1}}}]}}};

function validate16(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
for(const key0 in data){
if(!(func2.call(schema17.properties, key0))){
const err0 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.state !== undefined){
let data0 = data.state;
if(typeof data0 !== "string"){
const err1 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(!((data0 === "present") || (data0 === "absent"))){
const err2 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/enum",keyword:"enum",params:{allowedValues: schema17.properties.state.enum}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.uuid !== undefined){
if(typeof data.uuid !== "string"){
const err3 = {instancePath:instancePath+"/uuid",schemaPath:"#/properties/uuid/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.description !== undefined){
if(typeof data.description !== "string"){
const err4 = {instancePath:instancePath+"/description",schemaPath:"#/properties/description/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data.usage !== undefined){
let data3 = data.usage;
if(data3 && typeof data3 == "object" && !Array.isArray(data3)){
if(data3.type === undefined){
const err5 = {instancePath:instancePath+"/usage",schemaPath:"#/properties/usage/required",keyword:"required",params:{missingProperty: "type"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
if(data3.id === undefined){
const err6 = {instancePath:instancePath+"/usage",schemaPath:"#/properties/usage/required",keyword:"required",params:{missingProperty: "id"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
for(const key1 in data3){
if(!((key1 === "type") || (key1 === "id"))){
const err7 = {instancePath:instancePath+"/usage",schemaPath:"#/properties/usage/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
if(data3.type !== undefined){
let data4 = data3.type;
if(typeof data4 !== "string"){
const err8 = {instancePath:instancePath+"/usage/type",schemaPath:"#/properties/usage/properties/type/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
if(!(((((data4 === "volume") || (data4 === "ceph")) || (data4 === "iscsi")) || (data4 === "tls")) || (data4 === "vtpm"))){
const err9 = {instancePath:instancePath+"/usage/type",schemaPath:"#/properties/usage/properties/type/enum",keyword:"enum",params:{allowedValues: schema17.properties.usage.properties.type.enum}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
if(data3.id !== undefined){
let data5 = data3.id;
if(typeof data5 === "string"){
if(data5.length < 1){
const err10 = {instancePath:instancePath+"/usage/id",schemaPath:"#/properties/usage/properties/id/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
else {
const err11 = {instancePath:instancePath+"/usage/id",schemaPath:"#/properties/usage/properties/id/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
}
else {
const err12 = {instancePath:instancePath+"/usage",schemaPath:"#/properties/usage/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
}
if(data.private !== undefined){
if(typeof data.private !== "boolean"){
const err13 = {instancePath:instancePath+"/private",schemaPath:"#/properties/private/type",keyword:"type",params:{type: "boolean"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
if(data.value !== undefined){
let data7 = data.value;
if(data7 && typeof data7 == "object" && !Array.isArray(data7)){
for(const key2 in data7){
if(!((key2 === "file") || (key2 === "env"))){
const err14 = {instancePath:instancePath+"/value",schemaPath:"#/properties/value/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key2}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
if(data7.file !== undefined){
let data8 = data7.file;
if(typeof data8 === "string"){
if(data8.length < 1){
const err15 = {instancePath:instancePath+"/value/file",schemaPath:"#/properties/value/properties/file/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
else {
const err16 = {instancePath:instancePath+"/value/file",schemaPath:"#/properties/value/properties/file/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
if(data7.env !== undefined){
let data9 = data7.env;
if(typeof data9 === "string"){
if(data9.length < 1){
const err17 = {instancePath:instancePath+"/value/env",schemaPath:"#/properties/value/properties/env/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
else {
const err18 = {instancePath:instancePath+"/value/env",schemaPath:"#/properties/value/properties/env/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
}
else {
const err19 = {instancePath:instancePath+"/value",schemaPath:"#/properties/value/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
if(data.xml !== undefined){
let data10 = data.xml;
if(typeof data10 === "string"){
if(data10.length < 1){
const err20 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
else {
const err21 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
if(data.xmlFile !== undefined){
let data11 = data.xmlFile;
if(typeof data11 === "string"){
if(data11.length < 1){
const err22 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
else {
const err23 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
if(data.ignore !== undefined){
let data12 = data.ignore;
if(Array.isArray(data12)){
const len0 = data12.length;
for(let i0=0; i0<len0; i0++){
let data13 = data12[i0];
if(typeof data13 === "string"){
if(data13.length < 1){
const err24 = {instancePath:instancePath+"/ignore/" + i0,schemaPath:"#/properties/ignore/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
else {
const err25 = {instancePath:instancePath+"/ignore/" + i0,schemaPath:"#/properties/ignore/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
}
else {
const err26 = {instancePath:instancePath+"/ignore",schemaPath:"#/properties/ignore/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
if(data.count !== undefined){
let data14 = data.count;
if(!(((typeof data14 == "number") && (!(data14 % 1) && !isNaN(data14))) && (isFinite(data14)))){
const err27 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
if((typeof data14 == "number") && (isFinite(data14))){
if(data14 > 100000 || isNaN(data14)){
const err28 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
if(data14 < 0 || isNaN(data14)){
const err29 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
}
if(data.extends !== undefined){
let data15 = data.extends;
if((typeof data15 !== "string") && (!(Array.isArray(data15)))){
const err30 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/type",keyword:"type",params:{type: schema17.properties.extends.type}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
const _errs37 = errors;
let valid6 = true;
const _errs38 = errors;
if(typeof data15 !== "string"){
const err31 = {};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
var _valid0 = _errs38 === errors;
errors = _errs37;
if(vErrors !== null){
if(_errs37){
vErrors.length = _errs37;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs40 = errors;
if(typeof data15 === "string"){
if(data15.length < 1){
const err32 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
else {
const err33 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
var _valid0 = _errs40 === errors;
valid6 = _valid0;
}
if(!valid6){
const err34 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
const _errs43 = errors;
let valid7 = true;
const _errs44 = errors;
if(!(Array.isArray(data15))){
const err35 = {};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
var _valid1 = _errs44 === errors;
errors = _errs43;
if(vErrors !== null){
if(_errs43){
vErrors.length = _errs43;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs46 = errors;
if(Array.isArray(data15)){
const len1 = data15.length;
for(let i1=0; i1<len1; i1++){
let data16 = data15[i1];
if(typeof data16 === "string"){
if(data16.length < 1){
const err36 = {instancePath:instancePath+"/extends/" + i1,schemaPath:"#/properties/extends/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
else {
const err37 = {instancePath:instancePath+"/extends/" + i1,schemaPath:"#/properties/extends/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
}
else {
const err38 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
var _valid1 = _errs46 === errors;
valid7 = _valid1;
}
if(!valid7){
const err39 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
}
else {
const err40 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
validate16.errors = vErrors;
return errors === 0;
}

export const NetworkFilter = validate17;
const schema18 = {"type":"object","additionalProperties":false,"properties":{"state":{"type":"string","enum":["present","absent"]},"uuid":{"type":"string"},"chain":{"type":"string","minLength":1},"priority":{"type":"integer","minimum":-1000,"maximum":1000},"include":{"type":"array","items":{"type":"string","minLength":1}},"rules":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["action","direction","protocol"],"properties":{"action":{"type":"string","enum":["accept","drop","reject","return","continue"]},"direction":{"type":"string","enum":["in","out","inout"]},"priority":{"type":"integer","minimum":-1000,"maximum":1000},"protocol":{"type":"string","enum":["all","mac","vlan","stp","arp","rarp","ip","ipv6","tcp","udp","sctp","icmp","igmp","esp","ah","udplite","all-ipv6","tcp-ipv6","udp-ipv6","sctp-ipv6","icmpv6","esp-ipv6","ah-ipv6","udplite-ipv6"]},"match":{"type":"object","additionalProperties":{"type":"string"}}}}},"xml":{"type":"string","minLength":1},"xmlFile":{"type":"string","minLength":1},"ignore":{"type":"array","items":{"type":"string","minLength":1}},"count":{"type":"integer","minimum":0,"maximum":100000},"extends":{"type":["string","array"],"allOf":[{"if":{"type":"string"},"then":{"type":"string","minLength":1}},{"if":{"type":"array"},"then":{"type":"array","items":{"type":"string","minLength":1}}}]}}};

function validate17(data, {instancePath="", parentData, parentDataProperty, rootData=data}={}){
let vErrors = null;
let errors = 0;
if(data && typeof data == "object" && !Array.isArray(data)){
for(const key0 in data){
if(!(func2.call(schema18.properties, key0))){
const err0 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0}};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
if(data.state !== undefined){
let data0 = data.state;
if(typeof data0 !== "string"){
const err1 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
if(!((data0 === "present") || (data0 === "absent"))){
const err2 = {instancePath:instancePath+"/state",schemaPath:"#/properties/state/enum",keyword:"enum",params:{allowedValues: schema18.properties.state.enum}};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.uuid !== undefined){
if(typeof data.uuid !== "string"){
const err3 = {instancePath:instancePath+"/uuid",schemaPath:"#/properties/uuid/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
}
if(data.chain !== undefined){
let data2 = data.chain;
if(typeof data2 === "string"){
if(data2.length < 1){
const err4 = {instancePath:instancePath+"/chain",schemaPath:"#/properties/chain/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
else {
const err5 = {instancePath:instancePath+"/chain",schemaPath:"#/properties/chain/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.priority !== undefined){
let data3 = data.priority;
if(!(((typeof data3 == "number") && (!(data3 % 1) && !isNaN(data3))) && (isFinite(data3)))){
const err6 = {instancePath:instancePath+"/priority",schemaPath:"#/properties/priority/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
if((typeof data3 == "number") && (isFinite(data3))){
if(data3 > 1000 || isNaN(data3)){
const err7 = {instancePath:instancePath+"/priority",schemaPath:"#/properties/priority/maximum",keyword:"maximum",params:{comparison: "<=", limit: 1000}};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
if(data3 < -1000 || isNaN(data3)){
const err8 = {instancePath:instancePath+"/priority",schemaPath:"#/properties/priority/minimum",keyword:"minimum",params:{comparison: ">=", limit: -1000}};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
}
if(data.include !== undefined){
let data4 = data.include;
if(Array.isArray(data4)){
const len0 = data4.length;
for(let i0=0; i0<len0; i0++){
let data5 = data4[i0];
if(typeof data5 === "string"){
if(data5.length < 1){
const err9 = {instancePath:instancePath+"/include/" + i0,schemaPath:"#/properties/include/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
else {
const err10 = {instancePath:instancePath+"/include/" + i0,schemaPath:"#/properties/include/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
}
else {
const err11 = {instancePath:instancePath+"/include",schemaPath:"#/properties/include/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
if(data.rules !== undefined){
let data6 = data.rules;
if(Array.isArray(data6)){
const len1 = data6.length;
for(let i1=0; i1<len1; i1++){
let data7 = data6[i1];
if(data7 && typeof data7 == "object" && !Array.isArray(data7)){
if(data7.action === undefined){
const err12 = {instancePath:instancePath+"/rules/" + i1,schemaPath:"#/properties/rules/items/required",keyword:"required",params:{missingProperty: "action"}};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
if(data7.direction === undefined){
const err13 = {instancePath:instancePath+"/rules/" + i1,schemaPath:"#/properties/rules/items/required",keyword:"required",params:{missingProperty: "direction"}};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
if(data7.protocol === undefined){
const err14 = {instancePath:instancePath+"/rules/" + i1,schemaPath:"#/properties/rules/items/required",keyword:"required",params:{missingProperty: "protocol"}};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
for(const key1 in data7){
if(!(((((key1 === "action") || (key1 === "direction")) || (key1 === "priority")) || (key1 === "protocol")) || (key1 === "match"))){
const err15 = {instancePath:instancePath+"/rules/" + i1,schemaPath:"#/properties/rules/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key1}};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
if(data7.action !== undefined){
let data8 = data7.action;
if(typeof data8 !== "string"){
const err16 = {instancePath:instancePath+"/rules/" + i1+"/action",schemaPath:"#/properties/rules/items/properties/action/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
if(!(((((data8 === "accept") || (data8 === "drop")) || (data8 === "reject")) || (data8 === "return")) || (data8 === "continue"))){
const err17 = {instancePath:instancePath+"/rules/" + i1+"/action",schemaPath:"#/properties/rules/items/properties/action/enum",keyword:"enum",params:{allowedValues: schema18.properties.rules.items.properties.action.enum}};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data7.direction !== undefined){
let data9 = data7.direction;
if(typeof data9 !== "string"){
const err18 = {instancePath:instancePath+"/rules/" + i1+"/direction",schemaPath:"#/properties/rules/items/properties/direction/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
if(!(((data9 === "in") || (data9 === "out")) || (data9 === "inout"))){
const err19 = {instancePath:instancePath+"/rules/" + i1+"/direction",schemaPath:"#/properties/rules/items/properties/direction/enum",keyword:"enum",params:{allowedValues: schema18.properties.rules.items.properties.direction.enum}};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
if(data7.priority !== undefined){
let data10 = data7.priority;
if(!(((typeof data10 == "number") && (!(data10 % 1) && !isNaN(data10))) && (isFinite(data10)))){
const err20 = {instancePath:instancePath+"/rules/" + i1+"/priority",schemaPath:"#/properties/rules/items/properties/priority/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
if((typeof data10 == "number") && (isFinite(data10))){
if(data10 > 1000 || isNaN(data10)){
const err21 = {instancePath:instancePath+"/rules/" + i1+"/priority",schemaPath:"#/properties/rules/items/properties/priority/maximum",keyword:"maximum",params:{comparison: "<=", limit: 1000}};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
if(data10 < -1000 || isNaN(data10)){
const err22 = {instancePath:instancePath+"/rules/" + i1+"/priority",schemaPath:"#/properties/rules/items/properties/priority/minimum",keyword:"minimum",params:{comparison: ">=", limit: -1000}};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
}
if(data7.protocol !== undefined){
let data11 = data7.protocol;
if(typeof data11 !== "string"){
const err23 = {instancePath:instancePath+"/rules/" + i1+"/protocol",schemaPath:"#/properties/rules/items/properties/protocol/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
if(!((((((((((((((((((((((((data11 === "all") || (data11 === "mac")) || (data11 === "vlan")) || (data11 === "stp")) || (data11 === "arp")) || (data11 === "rarp")) || (data11 === "ip")) || (data11 === "ipv6")) || (data11 === "tcp")) || (data11 === "udp")) || (data11 === "sctp")) || (data11 === "icmp")) || (data11 === "igmp")) || (data11 === "esp")) || (data11 === "ah")) || (data11 === "udplite")) || (data11 === "all-ipv6")) || (data11 === "tcp-ipv6")) || (data11 === "udp-ipv6")) || (data11 === "sctp-ipv6")) || (data11 === "icmpv6")) || (data11 === "esp-ipv6")) || (data11 === "ah-ipv6")) || (data11 === "udplite-ipv6"))){
const err24 = {instancePath:instancePath+"/rules/" + i1+"/protocol",schemaPath:"#/properties/rules/items/properties/protocol/enum",keyword:"enum",params:{allowedValues: schema18.properties.rules.items.properties.protocol.enum}};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
if(data7.match !== undefined){
let data12 = data7.match;
if(data12 && typeof data12 == "object" && !Array.isArray(data12)){
for(const key2 in data12){
if(typeof data12[key2] !== "string"){
const err25 = {instancePath:instancePath+"/rules/" + i1+"/match/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/rules/items/properties/match/additionalProperties/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
}
else {
const err26 = {instancePath:instancePath+"/rules/" + i1+"/match",schemaPath:"#/properties/rules/items/properties/match/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
}
else {
const err27 = {instancePath:instancePath+"/rules/" + i1,schemaPath:"#/properties/rules/items/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
}
else {
const err28 = {instancePath:instancePath+"/rules",schemaPath:"#/properties/rules/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
}
if(data.xml !== undefined){
let data14 = data.xml;
if(typeof data14 === "string"){
if(data14.length < 1){
const err29 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
else {
const err30 = {instancePath:instancePath+"/xml",schemaPath:"#/properties/xml/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
if(data.xmlFile !== undefined){
let data15 = data.xmlFile;
if(typeof data15 === "string"){
if(data15.length < 1){
const err31 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
else {
const err32 = {instancePath:instancePath+"/xmlFile",schemaPath:"#/properties/xmlFile/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
if(data.ignore !== undefined){
let data16 = data.ignore;
if(Array.isArray(data16)){
const len2 = data16.length;
for(let i2=0; i2<len2; i2++){
let data17 = data16[i2];
if(typeof data17 === "string"){
if(data17.length < 1){
const err33 = {instancePath:instancePath+"/ignore/" + i2,schemaPath:"#/properties/ignore/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
}
else {
const err34 = {instancePath:instancePath+"/ignore/" + i2,schemaPath:"#/properties/ignore/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
}
else {
const err35 = {instancePath:instancePath+"/ignore",schemaPath:"#/properties/ignore/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data.count !== undefined){
let data18 = data.count;
if(!(((typeof data18 == "number") && (!(data18 % 1) && !isNaN(data18))) && (isFinite(data18)))){
const err36 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/type",keyword:"type",params:{type: "integer"}};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
if((typeof data18 == "number") && (isFinite(data18))){
if(data18 > 100000 || isNaN(data18)){
const err37 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000}};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
if(data18 < 0 || isNaN(data18)){
const err38 = {instancePath:instancePath+"/count",schemaPath:"#/properties/count/minimum",keyword:"minimum",params:{comparison: ">=", limit: 0}};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
}
if(data.extends !== undefined){
let data19 = data.extends;
if((typeof data19 !== "string") && (!(Array.isArray(data19)))){
const err39 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/type",keyword:"type",params:{type: schema18.properties.extends.type}};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
const _errs45 = errors;
let valid10 = true;
const _errs46 = errors;
if(typeof data19 !== "string"){
const err40 = {};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
var _valid0 = _errs46 === errors;
errors = _errs45;
if(vErrors !== null){
if(_errs45){
vErrors.length = _errs45;
}
else {
vErrors = null;
}
}
if(_valid0){
const _errs48 = errors;
if(typeof data19 === "string"){
if(data19.length < 1){
const err41 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
else {
const err42 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/then/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
var _valid0 = _errs48 === errors;
valid10 = _valid0;
}
if(!valid10){
const err43 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/0/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
const _errs51 = errors;
let valid11 = true;
const _errs52 = errors;
if(!(Array.isArray(data19))){
const err44 = {};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
var _valid1 = _errs52 === errors;
errors = _errs51;
if(vErrors !== null){
if(_errs51){
vErrors.length = _errs51;
}
else {
vErrors = null;
}
}
if(_valid1){
const _errs54 = errors;
if(Array.isArray(data19)){
const len3 = data19.length;
for(let i3=0; i3<len3; i3++){
let data20 = data19[i3];
if(typeof data20 === "string"){
if(data20.length < 1){
const err45 = {instancePath:instancePath+"/extends/" + i3,schemaPath:"#/properties/extends/allOf/1/then/items/minLength",keyword:"minLength",params:{limit: 1}};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
else {
const err46 = {instancePath:instancePath+"/extends/" + i3,schemaPath:"#/properties/extends/allOf/1/then/items/type",keyword:"type",params:{type: "string"}};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
}
else {
const err47 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/then/type",keyword:"type",params:{type: "array"}};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
var _valid1 = _errs54 === errors;
valid11 = _valid1;
}
if(!valid11){
const err48 = {instancePath:instancePath+"/extends",schemaPath:"#/properties/extends/allOf/1/if",keyword:"if",params:{failingKeyword: "then"}};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
}
}
else {
const err49 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"}};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
validate17.errors = vErrors;
return errors === 0;
}
